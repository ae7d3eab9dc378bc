#pragma once

#include "solver/base/clauses/ranking.hpp"

namespace mlverify::solver {

/// Levels that may rank a function with these parameters, the likeliest first: each size, their
/// sum, each number, the distances between two, and more. `bound` is the largest constant that its
/// recursion tests for.
std::vector<Level> candidate_levels(const Terms& parameters, std::int64_t bound);

}  // namespace mlverify::solver
