// Reads Horn clauses over integers, Booleans and datatypes from SMT-LIB text. Reading recurses as
// deep as the text nests, so deep input needs a large stack.
#pragma once

#include <string_view>

#include "solver/base/clauses/clause.hpp"
#include "solver/outside/smtlib/sexpr.hpp"
#include "solver/outside/smtlib/symbols.hpp"

namespace mlverify::solver {

struct Script {
  ClauseSystem system;
  /// Whether it asks with Z3's `query`, whose `sat` says that the query can be derived. The answer
  /// to such a script is the opposite of the verdict on its clauses.
  bool answers_query = false;
  /// For each clause, the line of the command that it comes from.
  std::vector<std::size_t> lines{};
  InputNames names{};
};

enum class CommandKind : std::uint8_t {
  Clause,
  Question,
  Remark,  // changes neither the clauses nor the question: `set-option`, `echo`, `get-model`, ...
  Other,
};

/// Both throw a ReadError if the expression does not have the form of a command.
const std::string& name_of_command(const SExpr& command);
CommandKind kind_of_command(const SExpr& command);

/// For a script with one question. Both throw a ReadError for anything that they cannot read
/// exactly.
Script read_script(std::string_view text);
ClauseSystem read_clauses(std::string_view text);

}  // namespace mlverify::solver
