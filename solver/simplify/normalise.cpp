#include "solver/simplify/normalise.hpp"

#include "solver/logic/build.hpp"
#include "solver/smt/simplifier.hpp"

namespace mlverify::solver {
namespace {

Term fresh_construction(const Constructor& constructor, const std::string& name, Clause& clause) {
  Terms fields;
  for (const Field& field : constructor.fields) {
    const std::string part = name + std::to_string(fields.size() + 1);
    fields.push_back(field.sort.is_record()
                         ? fresh_construction(*field.sort.datatype->base, part, clause)
                         : add_variable(clause, {part, field.sort}));
  }
  return construct(constructor, std::move(fields));
}

/// The equation that spells out a variable, if the fact tells its constructor.
Term spelling(const Term& fact, Clause& clause) {
  const Term& test = fact.is(Op::Not) ? fact[0] : fact;
  if (!(test.is(Op::Is) || test.is(Op::Equal)) || !test[0].is(Op::Variable)) return {};
  const Term& subject = test[0];
  if (!subject.sort().is_data()) return {};
  for (const Constructor& constructor : subject.sort().datatype->constructors) {
    if (is(constructor, subject) != fact) continue;
    const std::string name = clause.variables[subject.index()].name;
    return equal(subject, fresh_construction(constructor, name, clause));
  }
  return {};
}

void drop_unused_variables(NormalClause& normal) {
  Clause& clause = normal.clause;
  Terms renaming(clause.variables.size());
  for (const Term& term : subterms(terms_of(clause))) {
    if (term.is(Op::Variable)) renaming[term.index()] = term;
  }
  std::vector<Variable> used;
  for (std::size_t i = 0; i < renaming.size(); ++i) {
    const Sort sort = clause.variables[i].sort;
    if (renaming[i]) used.push_back(clause.variables[i]);
    renaming[i] = renaming[i] ? variable(used.size() - 1, sort) : default_value(sort);
  }
  clause = substitute(clause, renaming);
  clause.variables = std::move(used);
  normal.originals = substitute(normal.originals, renaming);
}

}  // namespace

std::optional<NormalClause> normalise(Clause clause) {
  Terms originals;
  for (std::size_t i = 0, count = clause.variables.size(); i < count; ++i) {
    const auto [name, sort] = clause.variables[i];
    originals.push_back(sort.is_record() ? fresh_construction(*sort.datatype->base, name, clause)
                                         : variable(i, sort));
  }
  clause = substitute(clause, originals);

  Terms unused_laws;
  Simplifier simplifier(unused_laws);
  Terms facts{clause.constraint};
  for (bool again = true; again;) {
    facts = simplifier.absorb(std::move(facts));
    simplifier.forget_facts();
    again = false;
    for (Term& fact : facts) {
      if (Term equation = spelling(fact, clause)) {
        fact = std::move(equation);
        again = true;
      }
    }
  }
  Terms solution;
  for (const Variable& unknown : clause.variables) {
    solution.push_back(simplifier.rewrite(variable(solution.size(), unknown.sort)));
  }
  clause.constraint = conjunction(facts);
  NormalClause normal{substitute(clause, solution), substitute(originals, solution)};
  if (normal.clause.constraint.is_false()) return std::nullopt;
  drop_unused_variables(normal);
  return normal;
}

ClauseSystem normalise(const ClauseSystem& system, std::vector<Terms>* originals) {
  ClauseSystem result{system.signature, system.predicates, {}};
  for (std::size_t i = 0; i < system.clauses.size(); ++i) {
    if (auto normal = normalise(system.clauses[i])) {
      result.clauses.push_back(std::move(normal->clause));
      result.clauses.back().origin = i;
      if (originals != nullptr) originals->push_back(std::move(normal->originals));
    }
  }
  return result;
}

}  // namespace mlverify::solver
