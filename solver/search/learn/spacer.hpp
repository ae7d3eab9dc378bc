#pragma once

#include <chrono>

#include "solver/deduce/check/checker.hpp"
#include "solver/deduce/simplify/dependencies.hpp"

namespace mlverify::solver {

/// Asks Spacer for invariants of the length abstraction that rule out these goals, and has the
/// checker prove those that it can.
void learn_from_spacer(const ClauseSystem& system, const Dependencies& graph,
                       const std::vector<Clause>& goals, std::chrono::milliseconds limit,
                       Checker& checker);

}  // namespace mlverify::solver
