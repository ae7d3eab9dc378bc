#pragma once

#include "solver/clauses/clause.hpp"
#include "solver/rank/ranking.hpp"

namespace mlverify::solver {

/// Rankings for the recursive ones among some functions, which are given as for `call_edges`. Where
/// none fits all calls, the result is one that fits some.
Rankings guess_rankings(const ClauseSystem& system, const std::vector<bool>& is_function,
                        std::uint64_t seed);

}  // namespace mlverify::solver
