#include "solver/deduce/simplify/dependencies.hpp"

#include <algorithm>
#include <set>

#include "solver/base/clauses/components.hpp"

namespace mlverify::solver {

Dependencies::Dependencies(const ClauseSystem& system)
    : clauses_of(system.predicates.size()),
      uses(system.predicates.size()),
      component_of(system.predicates.size()) {
  for (std::size_t i = 0; i < system.clauses.size(); ++i) {
    const Clause& clause = system.clauses[i];
    if (!clause.head) continue;
    clauses_of[clause.head->predicate].push_back(i);
    for (const Atom& atom : clause.body) uses[clause.head->predicate].push_back(atom.predicate);
  }
  for (std::vector<PredicateId>& members : strongly_connected_components(uses)) {
    for (const PredicateId member : members) component_of[member] = components.size();
    const bool recursive =
        members.size() > 1 || std::ranges::count(uses[members[0]], members[0]) > 0;
    components.push_back({std::move(members), recursive});
  }
}

std::vector<std::size_t> Dependencies::needed_by(std::vector<PredicateId> roots) const {
  std::set<std::size_t> needed;
  while (!roots.empty()) {
    const std::size_t component = component_of[roots.back()];
    roots.pop_back();
    if (!needed.insert(component).second) continue;
    for (const PredicateId member : components[component].predicates) {
      roots.insert(roots.end(), uses[member].begin(), uses[member].end());
    }
  }
  return {needed.begin(), needed.end()};
}

std::vector<std::size_t> Dependencies::needed_by(const Clause& clause) const {
  std::vector<PredicateId> roots;
  for (const Atom& atom : clause.body) roots.push_back(atom.predicate);
  return needed_by(std::move(roots));
}

}  // namespace mlverify::solver
