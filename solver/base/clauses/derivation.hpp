#pragma once

#include "solver/base/clauses/clause.hpp"

namespace mlverify::solver {

/// A concrete run of the clauses: the evidence for `unsat`.
struct Derivation {
  struct Step {
    std::size_t clause = 0;
    Terms values;                       // one for each variable of the clause
    std::vector<std::size_t> premises;  // for each body atom, the earlier step that derives it
  };
  std::vector<Step> steps;  // the last one is an instance of a goal
};

/// Whether every step is a true instance of its clause, by evaluation alone, and the last is a
/// goal. A step that depends on an unspecified selector or division does not count.
bool replays(const ClauseSystem& system, const Derivation& derivation);

}  // namespace mlverify::solver
