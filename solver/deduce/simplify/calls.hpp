// The query-answer view. A chain of clauses that leads from a goal down to a failure can be read
// the other way: the goal asks for the first predicate with some arguments, that asks for the
// next, and what must never happen is that the last is asked for with arguments that it holds for.
// Patterns state only positive facts, and "is asked for" has positive facts (preconditions) where
// "fails" has only negative ones.
#pragma once

#include "solver/deduce/simplify/derived.hpp"
#include "solver/deduce/simplify/modes.hpp"

namespace mlverify::solver {

struct CallView {
  PredicateId link;           // the predicate that the goal asks for
  std::vector<Clause> goals;  // which all hold just if the goal does

  /// The proof of the goal, but for these: each says that the body of one of `goals` never holds.
  std::vector<TheoremId> awaited;
  TheoremId refutation = 0;
};

/// Adds the predicates and clauses of the goal's view to the system, whose `graph` and `modes` are
/// from before any view was added. Nothing if the goal has no such chain that is recursive.
std::optional<CallView> add_call_view(DerivedSystem& system, const Clause& goal,
                                      const Dependencies& graph, const std::vector<Mode>& modes,
                                      Theorems& theorems);

/// States that the body of a goal never holds.
TheoremId state_goal(const Clause& goal, Theorems& theorems);

}  // namespace mlverify::solver
