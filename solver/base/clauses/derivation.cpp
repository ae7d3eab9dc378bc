#include "solver/base/clauses/derivation.hpp"

#include "solver/base/logic/evaluate.hpp"

namespace mlverify::solver {
namespace {

std::optional<Atom> ground(const Atom& atom, const Terms& values) {
  Atom result{atom.predicate, {}};
  for (const Term& argument : atom.arguments) {
    result.arguments.push_back(evaluate(argument, values));
    if (!result.arguments.back()) return std::nullopt;
  }
  return result;
}

bool fits(const Clause& clause, const Derivation::Step& step) {
  if (step.values.size() != clause.variables.size()) return false;
  for (std::size_t i = 0; i < step.values.size(); ++i) {
    const Term& value = step.values[i];
    if (!value || !value.is_value() || value.sort() != clause.variables[i].sort) return false;
  }
  return step.premises.size() == clause.body.size();
}

}  // namespace

bool replays(const ClauseSystem& system, const Derivation& derivation) {
  std::vector<std::optional<Atom>> derived;
  for (const Derivation::Step& step : derivation.steps) {
    if (step.clause >= system.clauses.size()) return false;
    const Clause& clause = system.clauses[step.clause];
    if (!fits(clause, step)) return false;
    const Term truth = evaluate(clause.constraint, step.values);
    if (!truth || !truth.is_true()) return false;
    for (std::size_t i = 0; i < clause.body.size(); ++i) {
      const auto needed = ground(clause.body[i], step.values);
      const std::size_t premise = step.premises[i];
      if (!needed || premise >= derived.size() || derived[premise] != needed) return false;
    }
    derived.push_back(clause.head ? ground(*clause.head, step.values) : std::nullopt);
  }
  return !derived.empty() && !system.clauses[derivation.steps.back().clause].head;
}

}  // namespace mlverify::solver
