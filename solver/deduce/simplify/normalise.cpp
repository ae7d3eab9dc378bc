#include "solver/deduce/simplify/normalise.hpp"

#include <algorithm>
#include <utility>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/proof/theorem.hpp"
#include "solver/deduce/smt/simplifier.hpp"
#include "solver/kernel/axioms.hpp"

namespace mlverify::solver {
namespace {

/// Spells out the value of `source` with a new variable for each field, whose source is recorded.
Term fresh_construction(const Constructor& constructor, const std::string& name, const Term& source,
                        Clause& clause, Terms& sources) {
  Terms fields;
  for (const Field& field : constructor.fields) {
    const Term inner = select(constructor, fields.size(), source);
    const std::string part = name + std::to_string(fields.size() + 1);
    if (field.sort.is_record()) {
      fields.push_back(
          fresh_construction(*field.sort.datatype->base, part, inner, clause, sources));
    } else {
      fields.push_back(add_variable(clause, {part, field.sort}));
      sources.push_back(inner);
    }
  }
  return construct(constructor, std::move(fields));
}

/// The equation that spells out a variable, if the fact tells its constructor.
Term spelling(const Term& fact, Clause& clause, Terms& sources) {
  const Term& test = fact.is(Op::Not) ? fact[0] : fact;
  if (!(test.is(Op::Is) || test.is(Op::Equal)) || !test[0].is(Op::Variable)) return {};
  const Term& subject = test[0];
  if (!subject.sort().is_data()) return {};
  for (const Constructor& constructor : subject.sort().datatype->constructors) {
    if (is(constructor, subject) != fact) continue;
    const std::string name = clause.variables[subject.index()].name;
    const Term source = sources[subject.index()];
    return equal(subject, fresh_construction(constructor, name, source, clause, sources));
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
  const Terms sources = std::exchange(normal.sources, {});
  for (std::size_t i = 0; i < renaming.size(); ++i) {
    const Sort sort = clause.variables[i].sort;
    if (renaming[i]) {
      used.push_back(clause.variables[i]);
      normal.sources.push_back(sources[i]);
    }
    renaming[i] = renaming[i] ? variable(used.size() - 1, sort) : default_value(sort);
  }
  clause = substitute(clause, renaming);
  clause.variables = std::move(used);
  normal.originals = substitute(normal.originals, renaming);
}

}  // namespace

std::optional<NormalClause> normalise(Clause clause, Terms* steps) {
  Terms sources = kernel::variables_of(clause);
  Terms originals = sources;
  for (Term& original : originals) {
    const auto [name, sort] = clause.variables[original.index()];
    if (sort.is_record())
      original = fresh_construction(*sort.datatype->base, name, original, clause, sources);
  }
  clause = substitute(clause, originals);

  Terms laws;
  Simplifier simplifier(laws);
  Terms facts{clause.constraint};
  for (bool again = true; again;) {
    facts = simplifier.absorb(std::move(facts));
    simplifier.forget_facts();
    again = false;
    for (Term& fact : facts) {
      if (Term equation = spelling(fact, clause, sources)) {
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
  if (steps != nullptr) {
    Renaming solved(solution);
    for (const Term& term : subterms(terms_of(clause))) {
      if (needs_laws(term.symbol())) laws.push_back(solved(term));
    }
    std::ranges::copy(Renaming(sources)(laws), std::back_inserter(*steps));
  }
  NormalClause normal{substitute(clause, solution), substitute(originals, solution), sources};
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
