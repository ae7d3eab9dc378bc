#pragma once

#include "solver/base/clauses/clause.hpp"
#include "solver/base/clauses/ranking.hpp"

namespace mlverify::solver {

/// Rankings for the recursive ones among some functions, which are given as for `call_edges`. Where
/// none fits all calls, the result is one that fits some.
Rankings guess_rankings(const ClauseSystem& system, const std::vector<bool>& is_function,
                        std::uint64_t seed);

}  // namespace mlverify::solver
