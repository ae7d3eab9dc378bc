#include "solver/search/sample/rules.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

Term pattern_for(const Term& term, Rule& rule) {
  if (term.is(Op::Variable) || term.is_value()) return term;
  if (term.is(Op::Construct)) {
    Terms fields;
    for (const Term& field : term.arguments()) fields.push_back(pattern_for(field, rule));
    return construct(term.constructor(), std::move(fields));
  }
  Term named = variable(rule.variables.size(), term.sort());
  rule.variables.push_back(term.sort());
  rule.constraints.push_back({{Op::Equal, Sort::boolean()}, {named, term}});
  return named;
}

}  // namespace

Rule make_rule(const Clause& clause, const std::vector<Mode>& modes) {
  Rule rule;
  for (const Variable& unknown : clause.variables) rule.variables.push_back(unknown.sort);
  rule.constraints = conjuncts(clause.constraint);
  if (clause.head) {
    for (const Term& argument : clause.head->arguments)
      rule.head.push_back(pattern_for(argument, rule));
  }
  rule.body = clause.body;
  for (Atom& atom : rule.body) {
    for (Term& argument : atom.arguments) argument = pattern_for(argument, rule);
  }
  Schedule plan = schedule(clause, modes);
  rule.order = std::move(plan.order);
  rule.sources = std::move(plan.sources);
  return rule;
}

Rules make_rules(const ClauseSystem& system, const Dependencies& graph,
                 const std::vector<Mode>& modes) {
  Rules rules(system.predicates.size());
  for (PredicateId predicate = 0; predicate < rules.size(); ++predicate) {
    for (const std::size_t index : graph.clauses_of[predicate]) {
      Rule& rule = rules[predicate].emplace_back(make_rule(system.clauses[index], modes));
      rule.clause = index;
      rule.recursive = std::ranges::any_of(rule.body, [&](const Atom& atom) {
        return graph.component_of[atom.predicate] == graph.component_of[predicate];
      });
    }
  }
  return rules;
}

}  // namespace mlverify::solver
