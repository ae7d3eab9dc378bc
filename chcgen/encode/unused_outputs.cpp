#include "chcgen/encode/unused_outputs.hpp"

#include <algorithm>

namespace mlverify::chcgen {
namespace {

using Used = std::vector<std::vector<bool>>;  // by predicate and position

/// Marks the outputs that the clause constrains or passes to a used place. False if none is new.
bool mark_used(const solver::Clause& clause, Used& used) {
  std::vector<int> uses(clause.variables.size());
  const auto count = [&](const solver::Term& term) {
    for (const solver::Term& variable : variables_of(term)) ++uses[variable.index()];
  };
  count(clause.constraint);
  for (const solver::Atom& atom : clause.body) std::ranges::for_each(atom.arguments, count);
  for (std::size_t i = 0; clause.head && i < clause.head->arguments.size(); ++i) {
    if (used[clause.head->predicate][i]) count(clause.head->arguments[i]);
  }
  bool has_grown = false;
  for (const solver::Atom& atom : clause.body) {
    for (std::size_t i = 0; i < atom.arguments.size(); ++i) {
      const solver::Term& argument = atom.arguments[i];
      if (used[atom.predicate][i] || !argument.is(solver::Op::Variable) ||
          uses[argument.index()] == 1)
        continue;
      used[atom.predicate][i] = has_grown = true;
    }
  }
  return has_grown;
}

template <typename Item>
void keep_used(std::vector<Item>& items, const std::vector<bool>& used) {
  for (std::size_t i = items.size(); i-- > 0;) {
    if (!used[i]) items.erase(items.begin() + static_cast<std::ptrdiff_t>(i));
  }
}

}  // namespace

// In a body, an output is a new variable, or else the only value of its sort.
Used drop_unused_outputs(solver::ClauseSystem& system, const std::vector<std::size_t>& outputs) {
  Used used;
  for (const solver::Predicate& predicate : system.predicates) {
    const std::size_t count = predicate.parameters.size();
    used.emplace_back(count - outputs[used.size()], true).resize(count);
  }
  for (bool has_grown = true; has_grown;) {
    has_grown = false;
    for (const solver::Clause& clause : system.clauses) has_grown |= mark_used(clause, used);
  }
  for (solver::PredicateId id = 0; id < used.size(); ++id) {
    solver::Predicate& predicate = system.predicates[id];
    if (outputs[id] > 0) *predicate.results -= std::ranges::count(used[id], false);
    keep_used(predicate.parameters, used[id]);
  }
  for (solver::Clause& clause : system.clauses) {
    for (solver::Atom& atom : clause.body) keep_used(atom.arguments, used[atom.predicate]);
    if (clause.head) keep_used(clause.head->arguments, used[clause.head->predicate]);
  }
  return used;
}

}  // namespace mlverify::chcgen
