#pragma once

#include <optional>

#include "solver/base/clauses/clause.hpp"

namespace mlverify::solver {

/// One path from a function's start to a call. A function is named by the predicate that holds for
/// the arguments with which it is called.
struct CallEdge {
  std::optional<PredicateId> caller;  // none where a run starts
  PredicateId callee = 0;
  Clause path;  // has no head; its first variables are the caller's parameters
  Terms arguments;
  /// Values of the caller's parameters and of the arguments, in runs that took this path.
  std::vector<std::pair<Terms, Terms>> samples{};
};

/// The clauses of these predicates as edges. In such a clause, only the first atom can be one of
/// them.
std::vector<CallEdge> call_edges(const ClauseSystem& system, const std::vector<bool>& is_function);

/// Follows the edges on random inputs, and gives them their samples.
void sample_calls(const ClauseSystem& system, std::vector<CallEdge>& edges, std::uint64_t seed);

}  // namespace mlverify::solver
