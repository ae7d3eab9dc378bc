#pragma once

#include "solver/prove/minimise.hpp"
#include "solver/strategy/solve.hpp"

namespace mlverify::solver {

/// The obligations about clauses that a proof rests on: those of the invariants, then the goals.
std::vector<Argument> arguments_of(const Proof& proof, const std::vector<TheoremId>& used,
                                   const Theorems& theorems);

}  // namespace mlverify::solver
