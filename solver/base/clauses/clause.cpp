#include "solver/base/clauses/clause.hpp"

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {

Terms formal_parameters(const Predicate& predicate) {
  Terms parameters;
  for (const Sort sort : predicate.parameters) {
    parameters.push_back(variable(parameters.size(), sort));
  }
  return parameters;
}

Term holds(const Atom& atom) {
  return {{.op = Op::Holds, .sort = Sort::boolean(), .predicate = atom.predicate}, atom.arguments};
}

Atom substitute(const Atom& atom, const Terms& values) {
  return {atom.predicate, substitute(atom.arguments, values)};
}

Clause substitute(const Clause& clause, const Terms& values) {
  Clause result = clause;
  for (Atom& atom : result.body) atom = substitute(atom, values);
  result.constraint = substitute(result.constraint, values);
  if (result.head) result.head = substitute(*result.head, values);
  return result;
}

Terms terms_of(const Clause& clause) {
  Terms terms;
  const auto add_arguments = [&](const Atom& atom) {
    terms.insert(terms.end(), atom.arguments.begin(), atom.arguments.end());
  };
  if (clause.head) add_arguments(*clause.head);
  for (const Atom& atom : clause.body) add_arguments(atom);
  terms.push_back(clause.constraint);
  return terms;
}

Term add_variable(Clause& clause, Variable added) {
  clause.variables.push_back(std::move(added));
  return variable(clause.variables.size() - 1, clause.variables.back().sort);
}

}  // namespace mlverify::solver
