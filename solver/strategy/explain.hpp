#pragma once

#include <set>

#include "solver/deduce/check/checker.hpp"
#include "solver/strategy/solve.hpp"

namespace mlverify::solver {

/// The obligations about clauses that a proof rests on: those of the invariants, then the goals.
std::vector<Argument> arguments_of(const std::set<TheoremId>& used, const Checker& checker);

}  // namespace mlverify::solver
