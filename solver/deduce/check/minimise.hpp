#pragma once

#include <chrono>
#include <set>

#include "solver/deduce/check/checker.hpp"

namespace mlverify::solver {

/// Until the deadline, proves a theorem's obligations again with as few hypotheses as will do,
/// other than those that are `needed` anyway.
void minimise_proof(TheoremId id, std::set<TheoremId> needed, Checker& checker,
                    std::chrono::steady_clock::time_point deadline);

/// A predicate's invariants, without those that follow from the others.
std::vector<TheoremId> independent_invariants(PredicateId predicate, Checker& checker);

}  // namespace mlverify::solver
