// That every run ends, as goals: no recursive call that a run makes fails to descend in its
// ranking. A run that never ends has calls nested without end, and from some point on they are all
// in one cycle of the call graph. Whatever the rankings, some goal then has a derivation.
#pragma once

#include "chcgen/encode/walk.hpp"
#include "solver/base/clauses/ranking.hpp"

namespace mlverify::chcgen {

/// The sites that such goals can have.
std::set<core::SiteId> recursion_sites(const core::Program& program);

/// Adds the goals, for the sites that the question asks about. The rankings are by function.
void add_descent_goals(const solver::Rankings& rankings, const Question& question, Draft& draft);

/// Defines what each function that can lead to a recursion is Called with, in a run of any entry,
/// and gives those predicates.
std::vector<solver::PredicateId> add_call_graph(const Question& question, Draft& draft);

}  // namespace mlverify::chcgen
