#include <fmt/format.h>

#include <algorithm>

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

/// A `Stdlib` with the choices of the failing run and the functions that OCaml 4.13 lacks. It takes
/// the place of the real one, so that every way of naming them finds these.
std::string amended_library(const core::Program& program, const Run& run) {
  std::map<std::string, std::string> additions = program.recent_definitions;
  if (!run.choices.empty()) {
    additions["Stdlib"] += fmt::format(input_template, fmt::join(run.choices, "; "));
    additions["Random"] += random_numbers;
  }
  if (additions.empty()) return "";
  std::string text =
      "(* The input and the random numbers of the failing run, and what OCaml 4.13 lacks. *)\n"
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
std::string line_directive(const Source& source) {
  std::string name = source.name;
  std::ranges::replace_if(
      name, [](char byte) { return byte == '"' || byte == '\n' || byte == '\r'; }, '_');
  return fmt::format("# 1 \"{}\"\n", name);
}

/// The text with blanks for what only an interactive `ocaml` understands.
std::string without_directives(const core::Program& program,
                               const std::shared_ptr<const Source>& source) {
  std::string text = source->text;
  const auto blank = [&](std::size_t begin, std::size_t end) {
    for (std::size_t i = begin; i < std::min(end, text.size()); ++i)
      text[i] = text[i] == '\n' ? '\n' : ' ';
  };
  if (text.starts_with("#!")) blank(0, text.find('\n'));
  for (const Location& directive : program.directives) {
    if (directive.source == source) blank(directive.begin, directive.end);
  }
  return text;
}

/// Text that goes before the byte at an offset.
using Insertions = std::multimap<std::size_t, std::string, std::greater<>>;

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

}  // namespace

std::string replay_program(const core::Program& program, const Counterexample& counterexample) {
  const core::Entry& entry = program.entries[counterexample.entry];
  const std::string call = format_entry_call(program, counterexample);
  const auto checked = [&](const std::string& text) {
    return entry.is_property ? "assert (" + text + ")" : text;
  };
  const Location& hidden = entry.hidden_definition;
  std::string text(built_ins);
  text += amended_library(program, counterexample.run);
  for (const auto& source : program.sources) {
    std::string body = without_directives(program, source);
    Insertions insertions;
    if (hidden.source == source)
      insertions.emplace(hidden.end,
                         " ;; let _ = " + checked(unqualified(call, entry.name)) + " ;; ");
    const auto failed = std::ranges::find(program.invariants, counterexample.run.site,
                                          &core::StatedInvariant::site);
    if (counterexample.run.outcome == Outcome::Raised && failed != program.invariants.end() &&
        failed->claim.source == source)
      add_checks(*failed, insertions);
    for (const auto& [offset, addition] : insertions) body.insert(offset, addition);
    text += ";;\n" + line_directive(*source) + body + (body.ends_with('\n') ? "" : "\n");
  }
  if (entry.name.empty() || hidden.source) return text;
  return text + ";;\nlet _ = " + checked(call) + "\n";
}

}  // namespace mlverify::frontend
