// The states that each loop goes through, as clauses.
//
// A proof treats a loop as a function from its state to its last state. A reader wants the classic
// invariant: what holds where each round starts, in terms of what the enclosing function was given.
// So each loop gets a predicate of both, for all arguments of that function.
#pragma once

#include "chcgen/encode/encoding.hpp"

namespace mlverify::chcgen {

struct Column {
  std::string text;  // `!acc`; empty if OCaml cannot say it
  bool is_character = false;
  // With either, the text must be read where the enclosing function or round began.
  bool may_have_changed = false;
  bool is_hidden = false;  // its name may mean something else at the loop

  [[nodiscard]] bool is_old() const { return may_have_changed || is_hidden; }
};

struct LoopStates {
  frontend::Location location;
  solver::PredicateId predicate = 0;
  std::vector<Column> columns{};  // one for each parameter
  std::size_t fixed = 0;          // the first so many never change
};

struct Rounds {
  Encoding encoding;  // has no goal
  std::vector<LoopStates> loops;
};

/// Whether a call, or the next round of a loop, may leave another value in the parameter.
bool changes(const core::Function& function, core::VariableId parameter);
Column column_of(const core::Function& function, core::VariableId id);

bool has_loops(const core::Program& program);

/// For the loops in the user's code.
Rounds encode_rounds(const core::Program& program);

}  // namespace mlverify::chcgen
