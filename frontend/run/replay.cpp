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

constexpr std::string_view choices_template =
    R"ml((* The input and the random numbers of the failing run. *)
let read_int =
  let left = ref [{}] in
  fun () -> match !left with [] -> 0 | next :: rest -> left := rest; next
module Random = struct
  include Random
  let int bound = ignore (int bound); read_int ()
  let bool () = read_int () = 1
end
)ml";

constexpr std::string_view recent_list_functions = R"ml((* OCaml has these from 5.1 on. *)
module List = struct
  include List
  let is_empty l = match l with [] -> true | _ -> false
  let rec find_index p l =
    match l with [] -> None | x :: rest -> if p x then Some 0 else Option.map succ (find_index p rest)
end
)ml";

bool uses_recent_list_functions(const core::Program& program) {
  const auto is_recent = [](std::string_view text) {
    return text.find("is_empty") < text.size() || text.find("find_index") < text.size();
  };
  return std::ranges::any_of(program.sources,
                             [&](const auto& source) { return is_recent(source->text); }) ||
         std::ranges::any_of(program.entries, is_recent, &core::Entry::name);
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
  const Location& hidden = entry.hidden_definition;
  std::string text(built_ins);
  if (!counterexample.run.choices.empty())
    text += fmt::format(choices_template, fmt::join(counterexample.run.choices, "; "));
  if (uses_recent_list_functions(program)) text += recent_list_functions;
  for (const auto& source : program.sources) {
    std::string body = without_directives(program, source);
    if (hidden.source == source)
      body.insert(hidden.end, " ;; let _ = " + unqualified(call, entry.name) + " ;; ");
    text += ";;\n" + line_directive(*source) + body + (body.ends_with('\n') ? "" : "\n");
  }
  if (entry.name.empty() || hidden.source) return text;
  return text + ";;\nlet _ = " + (entry.is_property ? "assert (" + call + ")" : call) + "\n";
}

}  // namespace mlverify::frontend
