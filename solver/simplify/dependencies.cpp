#include "solver/simplify/dependencies.hpp"

#include <algorithm>
#include <set>

namespace mlverify::solver {
namespace {

/// Tarjan's algorithm, which finds components in dependency order.
class ComponentFinder {
 public:
  explicit ComponentFinder(Dependencies& graph) : graph_(graph), entered_(graph.uses.size()) {}

  /// The earliest entry time of an unfinished predicate that `predicate` reaches.
  std::size_t visit(PredicateId predicate) {
    if (entered_[predicate] != 0) return entered_[predicate];
    const std::size_t entry = entered_[predicate] = ++clock_;
    const std::size_t stack_size = stack_.size();
    stack_.push_back(predicate);
    std::size_t earliest = finished;
    for (const PredicateId used : graph_.uses[predicate])
      earliest = std::min(earliest, visit(used));
    if (earliest < entry) return earliest;

    Component component{{stack_.begin() + static_cast<std::ptrdiff_t>(stack_size), stack_.end()},
                        earliest == entry};
    stack_.resize(stack_size);
    for (const PredicateId member : component.predicates) {
      entered_[member] = finished;
      graph_.component_of[member] = graph_.components.size();
    }
    graph_.components.push_back(std::move(component));
    return finished;
  }

 private:
  static constexpr std::size_t finished = SIZE_MAX;
  Dependencies& graph_;
  std::vector<std::size_t> entered_;
  std::vector<PredicateId> stack_;
  std::size_t clock_ = 0;
};

}  // namespace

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
  ComponentFinder finder(*this);
  for (PredicateId predicate = 0; predicate < uses.size(); ++predicate) finder.visit(predicate);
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
