#include "solver/strategy/cases.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t heavy_literal = 64;

std::optional<Generalised> without_literals(Clause clause, Theorems& theorems) {
  Terms values = clause.pedigree->sources;
  TermMap<Term> unknowns;
  for (Atom& atom : clause.body) {
    for (Term& argument : atom.arguments) {
      if (!argument.is_value() || argument.weight() < heavy_literal) continue;
      if (!unknowns.contains(argument)) {
        unknowns[argument] = add_variable(clause, {"literal", argument.sort()});
        values.push_back(argument);
      }
      argument = unknowns[argument];
    }
  }
  if (unknowns.empty()) return std::nullopt;
  return Generalised{clause, {state_goal(clause, theorems), std::move(values)}};
}

}  // namespace

std::vector<GoalCase> add_goal_cases(DerivedSystem& system,
                                     const std::function<bool(std::size_t)>& is_wanted,
                                     Theorems& theorems) {
  const Dependencies graph(system);
  const std::vector<Mode> modes = infer_modes(system, graph);
  std::vector<GoalCase> cases;
  for (std::size_t i = 0, count = system.clauses.size(); i < count; ++i) {
    const Clause clause = system.clauses[i];
    if (clause.head || !is_wanted(clause.origin)) continue;
    GoalCase& added = cases.emplace_back(GoalCase{clause, state_goal(clause, theorems)});
    added.general = without_literals(clause, theorems);
    added.first_helper = system.predicates.size();
    added.view = add_call_view(system, clause, graph, modes, theorems);
    added.end_of_helpers = system.predicates.size();
  }
  return cases;
}

}  // namespace mlverify::solver
