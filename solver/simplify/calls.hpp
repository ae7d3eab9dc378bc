#pragma once

#include "solver/simplify/modes.hpp"

namespace mlverify::solver {

struct CallView {
  PredicateId link;           // the predicate that the goal asks for
  std::vector<Clause> goals;  // which all hold just if the goal does
};

/// The query-answer view. A chain of clauses that leads from a goal down to a failure can be read
/// the other way: the goal asks for the first predicate with some arguments, that asks for the
/// next, and what must never happen is that the last is asked for with arguments that it holds for.
/// Patterns state only positive facts, and "is asked for" has positive facts (preconditions) where
/// "fails" has only negative ones.
///
/// Adds the predicates and clauses of that view to the system, whose `graph` and `modes` are from
/// before any view was added. Nothing if the goal has no such chain that is recursive.
std::optional<CallView> add_call_view(ClauseSystem& system, const Clause& goal,
                                      const Dependencies& graph, const std::vector<Mode>& modes);

}  // namespace mlverify::solver
