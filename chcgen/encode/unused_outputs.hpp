// A last pass over the clauses of a program with state.
#pragma once

#include "solver/base/clauses/clause.hpp"

namespace mlverify::chcgen {

/// Of the last `outputs[p]` parameters of each predicate p, removes those that no clause has a use
/// for, such as the last value of a loop's index. Derivations stay the same, and lemmas get
/// shorter. Tells, by predicate, which of the parameters it has kept.
std::vector<std::vector<bool>> drop_unused_outputs(solver::ClauseSystem& system,
                                                   const std::vector<std::size_t>& outputs);

}  // namespace mlverify::chcgen
