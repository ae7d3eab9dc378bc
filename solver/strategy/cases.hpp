#pragma once

#include "solver/deduce/simplify/calls.hpp"

namespace mlverify::solver {

/// A goal's clause with a variable for each long literal. The kernel would need a law for each
/// element of those, and they seldom matter.
struct Generalised {
  Clause clause;
  Instance refutation;  // at the literals
};

/// One of the clauses that inlining has made of a goal, with the ways to rule it out.
struct GoalCase {
  Clause clause;
  TheoremId refutation = 0;
  std::optional<Generalised> general{};
  std::optional<CallView> view{};
  PredicateId first_helper = 0;  // the view's predicates are [first_helper, end_of_helpers)
  PredicateId end_of_helpers = 0;
};

/// The cases of the wanted goals, by position. Their views of calls are added to the system.
std::vector<GoalCase> add_goal_cases(DerivedSystem& system,
                                     const std::function<bool(std::size_t)>& is_wanted,
                                     Theorems& theorems);

}  // namespace mlverify::solver
