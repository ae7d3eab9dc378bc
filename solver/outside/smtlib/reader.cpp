#include "solver/outside/smtlib/reader.hpp"

#include "solver/outside/smtlib/assertion_stack.hpp"

namespace mlverify::solver {

const std::string& name_of_command(const SExpr& command) {
  return command.list("a command in parentheses", 1)[0].symbol("a command");
}

CommandKind kind_of_command(const SExpr& command) {
  const std::string& name = name_of_command(command);
  if (name == "assert" || name == "rule") return CommandKind::Clause;
  if (name == "query" || name.starts_with("check-sat")) return CommandKind::Question;
  if (name == "set-logic" || name == "set-info" || name == "set-option" || name == "echo" ||
      name.starts_with("get-"))
    return CommandKind::Remark;
  return CommandKind::Other;
}

Script read_script(std::string_view text) {
  AssertionStack stack;
  std::optional<Script> script;
  for (SExpr& command : parse_sexprs(text)) {
    const CommandKind kind = kind_of_command(command);
    if (script && (kind == CommandKind::Clause || kind == CommandKind::Question)) {
      throw ReadError(command.place,
                      "for one verdict, a script may have only one `check-sat` or `query`, after "
                      "all its clauses");
    }
    if (script) continue;  // nothing can change a question once it is asked
    if (kind == CommandKind::Question) {
      script = stack.ask(command);
    } else if (kind == CommandKind::Remark) {
      stack.set_option(command);
    } else {
      stack.run(std::move(command));
    }
  }
  return script ? std::move(*script) : stack.ask_implicitly();
}

ClauseSystem read_clauses(std::string_view text) { return read_script(text).system; }

}  // namespace mlverify::solver
