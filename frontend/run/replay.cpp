// `--replay`: the sources and the failing call, as one file that needs only `ocaml`.

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "frontend/run/counterexample.hpp"

namespace mlverify::frontend {
namespace {

constexpr std::string_view built_ins = R"ml((* Written by mlverify. Run it with: ocaml -w -a FILE *)
exception Assumption_failed
let assume holds = if holds then () else raise Assumption_failed
let eq_as_multiset l1 l2 = List.(sort Stdlib.compare l1 = sort Stdlib.compare l2)
let eq_as_set l1 l2 = List.(sort_uniq Stdlib.compare l1 = sort_uniq Stdlib.compare l2)
)ml";

constexpr std::string_view input_template = R"ml(let read_int =
  let left = ref [{}] in
  fun () -> match !left with [] -> 0 | next :: rest -> left := rest; next
)ml";

constexpr std::string_view random_numbers = R"ml(let int bound = ignore (int bound); read_int ()
let bool () = read_int () = 1
)ml";

constexpr std::string_view old_name = R"ml(module Pervasives = struct
  open struct let replayed = read_int end
  include Pervasives
  let read_int = replayed
end
)ml";

constexpr std::string_view checked_arithmetic = R"ml(open struct
  let checked fits result =
    if fits then result else (prerr_endline "Exception: Integer_overflow"; exit 2)
end
let ( * ) a b = checked (a = 0 || (a * b / a = b && not (a = -1 && b = min_int))) (a * b)
let ( / ) a b = checked (not (a = min_int && b = -1)) (a / b)
let ( ~- ) a = checked (a <> min_int) (-a)
let ( + ) a b = checked ((a + b >= a) = (b >= 0)) (a + b)
let ( - ) a b = checked ((a - b <= a) = (b >= 0)) (a - b)
let succ n = n + 1
let pred n = n - 1
let abs n = if n >= 0 then n else -n
let incr cell = cell := !cell + 1
let decr cell = cell := !cell - 1
)ml";

constexpr std::string_view checked_int =
    "let add, sub, mul, div, neg, succ, pred, abs =\n"
    "  ( + ), ( - ), ( * ), ( / ), ( ~- ), Checked.succ, Checked.pred, Checked.abs\n";

constexpr std::string_view failing_exit =
    "let exit _ = prerr_endline \"Exception: Exit_call\"; exit 2\n";

/// Keeps the standard names for the teacher's code. The submission cannot go into a module, where
/// it could not declare a type twice.
constexpr std::string_view before_submission = R"ml(module Mlverify = struct
  include Stdlib
  let assume, eq_as_multiset, eq_as_set = assume, eq_as_multiset, eq_as_set
end
let assume holds = assert holds
)ml";

/// Makes equal parts of the arguments identical.
constexpr std::string_view sharing = R"ml(module Mlverify_sharing = struct
  let seen = Hashtbl.create 16
  let rec unique part =
    if Obj.is_int part || List.mem (Obj.tag part) Obj.[closure_tag; infix_tag] then part
    else begin
      if Obj.tag part < Obj.no_scan_tag then
        for i = 0 to Obj.size part - 1 do Obj.set_field part i (unique (Obj.field part i)) done;
      if not (Hashtbl.mem seen part) then Hashtbl.add seen part part;
      Hashtbl.find seen part
    end
  let share (value : 'a) : 'a = Obj.obj (unique (Obj.repr value))
end
)ml";

/// A `Stdlib` with the choices of the failing run and the functions that OCaml 4.13 lacks. It takes
/// the place of the real one, so that every way of naming them finds these.
std::string amended_library(const core::Program& program, const Run& run) {
  std::map<std::string, std::string> additions = program.recent_definitions;
  if (!run.choices.empty()) {
    additions["Stdlib"] += fmt::format(input_template, fmt::join(run.choices, "; "));
    additions["Random"] += random_numbers;
  }
  const core::SiteKind kind = program.sites[run.site].kind;
  if (kind == core::SiteKind::Exit) additions["Stdlib"] += failing_exit;
  if (kind == core::SiteKind::Overflow) {
    additions["Stdlib"] +=
        fmt::format("module Checked = struct\n{}end\ninclude Checked\n", checked_arithmetic);
    additions["Int"] += checked_int;
  }
  if (additions.empty()) return "";
  std::string text =
      "(* The input, the random numbers and the checks of the failing run, and what OCaml 4.13 "
      "lacks. *)\n"
      "module Stdlib = struct\ninclude Stdlib\n" +
      additions["Stdlib"];
  additions.erase("Stdlib");
  // OCaml 5 has no such module.
  const auto names_it = [](const auto& source) {
    return source->text.find("Pervasives") != std::string::npos;
  };
  if (std::ranges::any_of(program.sources, names_it)) text += old_name;
  for (const auto& [module, definitions] : additions)
    text += fmt::format("module {0} = struct\ninclude {0}\n{1}end\n", module, definitions);
  return text + "end\nopen Stdlib\n";
}

/// Makes `ocaml` report the places that mlverify reported. The directive has no escapes.
std::string line_directive(const Location& next) {
  std::string name = next.source->name;
  std::ranges::replace_if(
      name, [](char byte) { return byte == '"' || byte == '\n' || byte == '\r'; }, '_');
  return fmt::format("\n# {} \"{}\"\n{}", next.start().line, name,
                     std::string(next.start().column, ' '));
}

void blank(std::string& text, std::size_t begin, std::size_t end) {
  for (std::size_t i = begin; i < std::min(end, text.size()); ++i)
    text[i] = text[i] == '\n' ? '\n' : ' ';
}

bool is_whole_file(const Location& part) {
  return part.begin == 0 && part.end == part.source->text.size();
}

/// The whole text, with blanks for what was ignored in this part of it, such as what only an
/// interactive `ocaml` understands.
std::string without_directives(const core::Program& program, const Location& part) {
  std::string text = part.source->text;
  if (text.starts_with("#!")) blank(text, 0, text.find('\n'));
  for (const Location& directive : program.directives) {
    if (part.covers(directive)) blank(text, directive.begin, directive.end);
  }
  return text;
}

/// Text that goes before the byte at an offset.
using Insertions = std::multimap<std::size_t, std::string, std::greater<>>;

/// Blanks out a spec's declarations that are the submission's, and names those instead.
void share_types(const core::Program& program, const Source& source, std::string& text,
                 Insertions& insertions) {
  if (!program.grading) return;
  for (const auto& [location, alias] : program.grading->shared_types) {
    if (location.source.get() != &source) continue;
    blank(text, location.begin, location.end);
    insertions.emplace(location.begin, alias);
  }
}

std::string imports_of(const core::Grading& grading) {
  std::string kept;
  for (const std::string& name : std::set(grading.imports.begin(), grading.imports.end())) {
    const bool is_module = std::isupper(static_cast<unsigned char>(name[0])) != 0;
    kept += fmt::format("  {0} {1} = {1}\n", is_module ? "module" : "let", name);
  }
  return "module Submitted = struct\n" + kept + "end\nopen Mlverify\nopen Submitted\n";
}

std::string argument_of(const core::Program& program, const Counterexample& counterexample,
                        std::size_t i) {
  const core::Function& run = program.functions[program.entries[counterexample.entry].function];
  const std::string text =
      core::format_argument(program, run.variables[i].type, counterexample.input.arguments[i]);
  return counterexample.input.is_shared ? "(Mlverify_sharing.share " + text + ")" : text;
}

/// The reference's result is written out, so that the replay has none of its code.
std::string comparing_phrase(const core::Program& program, const Counterexample& counterexample) {
  const core::Entry& entry = program.entries[counterexample.entry];
  const core::Comparison& comparison = *entry.comparison;
  const Input& input = counterexample.input;
  std::string observed = entry.name;
  std::string bindings;
  std::string afterwards;
  for (std::size_t i = 0; i < input.arguments.size(); ++i) {
    std::string argument = argument_of(program, counterexample, i);
    if (std::ranges::count(comparison.mutable_inputs, i) > 0) {
      bindings += fmt::format("let x{} = {} in ", i, argument);
      argument = fmt::format("x{}", i);
      afterwards += ", " + argument;
    }
    observed += " " + entry.labels[i] + argument;
  }
  if (!bindings.empty())
    observed = fmt::format("{}let result = {} in (result{})", bindings, observed, afterwards);
  const std::string first_call = comparison.is_repeated ? "let _ = " + observed + "\n" : "";
  const Run expected = Interpreter(program).run(comparison.expected, input.for_another_function());
  if (expected.outcome != Outcome::Returned) {
    return fmt::format(
        "{}let () =\n  match {} with\n  | _ -> Mlverify.failwith \"an exception was expected\"\n"
        "  | exception failure when Mlverify.(failure <> Stack_overflow) -> ()\n",
        first_call, observed);
  }
  return fmt::format("{}let () = assert (Mlverify.( = ) ({}) {})\n", first_call, observed,
                     core::format_argument(program, program.functions[comparison.expected].result,
                                           expected.result));
}

/// `ocaml` ignores an `[@invariant]`, so the one that fails is written out where it is checked.
void add_checks(const core::StatedInvariant& invariant, Insertions& insertions) {
  const std::string check = fmt::format(
      "if Stdlib.not (try {} with _ -> false) then "
      "(Stdlib.prerr_endline \"Exception: Invariant_failure (line {})\"; Stdlib.exit 2)",
      invariant.claim.text(), invariant.claim.start().line);
  if (invariant.counter.empty()) {
    insertions.emplace(invariant.head.begin, check + "; ");
    return;
  }
  const std::string counter = invariant.counter == "_" ? "_counter" : invariant.counter;
  insertions.emplace(invariant.head.begin, "let " + counter + " = (");
  insertions.emplace(invariant.head.end, fmt::format(") in {}; {}", check, counter));
  insertions.emplace(invariant.body.begin, "(");
  const std::string next = invariant.counter == "_"
                               ? ""
                               : fmt::format("let {0} = Stdlib.({1}) {0} in ", counter,
                                             invariant.step > 0 ? "succ" : "pred");
  insertions.emplace(invariant.body.end, fmt::format("); ({}{})", next, check));
}

/// The call as it is written next to the function's definition, inside its modules.
std::string unqualified(std::string call, const std::string& name) {
  const std::string prefix = name.substr(0, name.rfind('.', name.find('(')) + 1);
  bool in_string = false;
  for (std::size_t i = 0; i < call.size() && !prefix.empty(); ++i) {
    if (!in_string && call.compare(i, prefix.size(), prefix) == 0) call.erase(i, prefix.size());
    in_string = in_string != (call[i] == '"');
    if (call[i] == '\\') ++i;
  }
  return call;
}

/// Writes the user's text as the replay of one counterexample needs it.
class Quoter {
 public:
  Quoter(const core::Program& program, const Counterexample& counterexample)
      : program_(program),
        counterexample_(counterexample),
        entry_(program.entries[counterexample.entry]) {}

  [[nodiscard]] std::string quote(const std::vector<core::Piece>& pieces) const {
    std::string text;
    for (const auto& [own, quoted] : pieces) text += own + (quoted.source ? quote(quoted) : "");
    return text;
  }

  [[nodiscard]] std::string quote(const Location& part) const {
    std::string text = without_directives(program_, part);
    Insertions insertions;
    if (is_whole_file(part)) add_phrases(part.source, insertions);
    const Run& run = counterexample_.run;
    const auto failed =
        std::ranges::find(program_.invariants, run.site, &core::StatedInvariant::site);
    if (run.outcome == Outcome::Raised && failed != program_.invariants.end() &&
        failed->claim.source == part.source && !is_ignored(failed->claim, part))
      add_checks(*failed, insertions);
    share_types(program_, *part.source, text, insertions);
    text.resize(part.end);
    for (const auto& [offset, addition] : insertions) text.insert(offset, addition);
    if (is_whole_file(part) && !text.ends_with('\n')) text += '\n';
    return line_directive(part) + text.substr(part.begin);
  }

  /// The phrase that fails.
  [[nodiscard]] std::string call() const {
    std::string text = entry_.test.empty() ? entry_.name : "";
    for (std::size_t i = 0; i < counterexample_.input.arguments.size(); ++i)
      text += " " + entry_.labels[i] + argument_of(program_, counterexample_, i);
    if (entry_.hidden_definition.source) text = unqualified(text, definition_name());
    return "let _ = " + quote(entry_.test) + (entry_.is_property ? "assert (" + text + ")" : text);
  }

 private:
  /// With the modules around it. The site of a test has the name of the definition that it is in.
  [[nodiscard]] const std::string& definition_name() const {
    if (entry_.test.empty()) return entry_.name;
    const auto site = std::ranges::find(
        program_.sites, program_.functions[entry_.function].location, &core::Site::location);
    return site != program_.sites.end() ? site->function : entry_.name;
  }

  /// Whether quoting the part leaves out the place.
  [[nodiscard]] bool is_ignored(const Location& place, const Location& part) const {
    const auto covers = [&](const Location& outer) { return outer.covers(place); };
    return !covers(part) ||
           (is_whole_file(part) && std::ranges::any_of(program_.directives, covers));
  }

  void add_phrases(const std::shared_ptr<const Source>& source, Insertions& insertions) const {
    for (const auto& [directive, pieces] : program_.inclusions) {
      if (directive.source != source) continue;
      insertions.emplace(directive.end, quote(pieces) + ";;" +
                                            line_directive({source, directive.end, directive.end}));
    }
    if (const Location& hidden = entry_.hidden_definition; hidden.source == source)
      insertions.emplace(
          hidden.end,
          " ;; " + call() + " ;; " +
              (entry_.test.empty() ? "" : line_directive({source, hidden.end, hidden.end})));
  }

  const core::Program& program_;
  const Counterexample& counterexample_;
  const core::Entry& entry_;
};

}  // namespace

std::string replay_misfit(const std::string& reason) {
  std::string literal;
  for (const unsigned char byte : reason) {
    const bool is_plain = byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\';
    literal += is_plain ? std::string(1, static_cast<char>(byte)) : fmt::format("\\{:03}", byte);
  }
  return fmt::format("{}let () = failwith \"{}\"\n", built_ins.substr(0, built_ins.find('\n') + 1),
                     literal);
}

std::string replay_program(const core::Program& program, const Counterexample& counterexample) {
  const core::Entry& entry = program.entries[counterexample.entry];
  const Quoter quoter(program, counterexample);
  std::string text(built_ins);
  if (counterexample.input.is_shared) text += sharing;
  text += amended_library(program, counterexample.run) + quoter.quote(program.modules);
  for (const auto& source : program.sources) {
    if (program.is_imported(source)) continue;
    const bool is_submission = program.grading && source == program.grading->submission;
    if (is_submission) text += before_submission;
    text +=
        ";;" + quoter.quote(Location{source, 0, static_cast<std::uint32_t>(source->text.size())});
    if (!is_submission) continue;
    text += ";;\n";
    if (entry.comparison) return text + comparing_phrase(program, counterexample);
    text += imports_of(*program.grading);
  }
  if (entry.name.empty() || entry.hidden_definition.source) return text;
  return text + ";;\n" + quoter.call() + '\n';
}

}  // namespace mlverify::frontend
