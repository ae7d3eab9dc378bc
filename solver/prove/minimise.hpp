#pragma once

#include <chrono>

#include "solver/prove/checker.hpp"

namespace mlverify::solver {

/// The proof of a goal.
struct Proof {
  std::vector<Obligation> obligations;
  std::vector<TheoremId> rests_on{};
};

/// The theorems that a proof uses, directly or not, in ascending order. Until `deadline`, each
/// obligation on the way is first proved again with as few of them as will do.
std::vector<TheoremId> theorems_used(Proof& proof, Checker& checker,
                                     std::chrono::steady_clock::time_point deadline);

/// A predicate's invariants, without those that follow from the others.
std::vector<TheoremId> independent_invariants(PredicateId predicate, Checker& checker);

}  // namespace mlverify::solver
