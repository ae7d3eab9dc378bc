#include "chcgen/encode/path.hpp"

#include <algorithm>

#include "chcgen/encode/comparisons.hpp"
#include "frontend/limits.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

using solver::Sort;
using solver::Term;

/// OCaml's `/` and `mod` are SMT-LIB's on the dividend's magnitude, with the dividend's sign.
Term truncating(Term (*euclidean)(const Term&, const Term&), const Term& a, const Term& b) {
  const Term zero = solver::number(0);
  return ite(less_equal(zero, a), euclidean(a, b), zero - euclidean(zero - a, b));
}

Term comparison(solver::PredicateId predicate, solver::Terms lists, Path& path) {
  Term result = path.fresh(Sort::boolean(), "same");
  lists.push_back(result);
  path.clause.body.push_back({predicate, std::move(lists)});
  return result;
}

void name_temporaries(solver::Clause& clause) {
  for (const solver::Atom& atom : clause.body) {
    if (atom.arguments.empty() || !atom.arguments.back().is(solver::Op::Variable)) continue;
    std::string& name = clause.variables[atom.arguments.back().index()].name;
    if (name.empty()) name = "r";
  }
  for (solver::Variable& variable : clause.variables) {
    if (variable.name.empty()) variable.name = variable.sort.is_list() ? "rest" : "v";
  }
}

}  // namespace

Term Path::fresh(Sort sort, std::string name) {
  if (sort.is_record() && sort.datatype->constructors[0].fields.empty()) return default_value(sort);
  return add_variable(clause, {std::move(name), sort});
}

bool Path::assume(const Term& condition) {
  if (condition.is_false() || std::ranges::count(conditions, negation(condition)) > 0) return false;
  conditions.push_back(condition);
  return true;
}

Term Path::known_shape(const Term& term) const {
  const auto found = std::ranges::find(shapes, term, &std::pair<Term, Term>::first);
  return found == shapes.end() ? term : found->second;
}

bool Path::take_apart(const solver::Constructor& constructor) {
  const Term subject = outcome;
  if (subject.is(solver::Op::Construct)) return &subject.constructor() == &constructor;
  if (std::ranges::count(conditions, negation(is(constructor, subject))) > 0) return false;
  solver::Terms fields;
  for (const solver::Field& field : constructor.fields) fields.push_back(fresh(field.sort));
  outcome = construct(constructor, std::move(fields));
  shapes.emplace_back(subject, outcome);
  return assume(equal(subject, outcome));
}

bool Path::rule_out(const std::vector<core::Arm>& arms) {
  const auto& constructors = outcome.sort().datatype->constructors;
  if (arms.size() + 1 == constructors.size()) {
    const auto remaining = std::ranges::find_if(constructors, [&](const auto& constructor) {
      return std::ranges::count(arms, constructor.index, &core::Arm::constructor) == 0;
    });
    return take_apart(*remaining);
  }
  return std::ranges::all_of(arms, [&](const core::Arm& arm) {
    return assume(negation(is(constructors[arm.constructor], outcome)));
  });
}

solver::Terms Path::parameters(const core::Function& function) const {
  solver::Terms terms;
  for (std::size_t i = 0; i < function.parameters.size(); ++i)
    terms.push_back(solver::variable(i, clause.variables[i].sort));
  return terms;
}

Path initial_path(const core::Function& function, Draft& draft) {
  Path path;
  for (const Sort sort : draft.parameter_sorts(function)) {
    const std::size_t index = path.clause.variables.size();
    path.values[index] = add_variable(path.clause, {function.parameters[index].name.name, sort});
  }
  return path;
}

Term translate(const core::Term& term, Path& path, Draft& draft) {
  using core::Operator;
  solver::Terms x;
  for (const core::TermPtr& operand : term.operands) x.push_back(translate(*operand, path, draft));
  switch (term.op) {
    case Operator::Variable: return path.values.at(term.number);
    case Operator::Literal:
      return term.type == core::bool_type ? solver::boolean(term.number != 0)
                                          : solver::number(term.number);
    case Operator::Construct:
      return construct(draft.sorts().constructor(term.type, term.number), std::move(x));
    case Operator::Add: return x[0] + x[1];
    case Operator::Subtract: return x[0] - x[1];
    case Operator::Multiply: return x[0] * x[1];
    case Operator::Divide: return truncating(solver::divide, x[0], x[1]);
    case Operator::Remainder: return truncating(solver::modulo, x[0], x[1]);
    case Operator::Negate: return solver::number(0) - x[0];
    case Operator::Less: return less(x[0], x[1]);
    case Operator::LessEqual: return less_equal(x[0], x[1]);
    case Operator::Equal: return equal(x[0], x[1]);
    case Operator::Not: return negation(x[0]);
    case Operator::And: return conjunction(x);
    case Operator::Or: return disjunction(x);
    case Operator::SameMultiset: return comparison(same_multiset(draft, x[0].sort()), x, path);
    case Operator::SameSet: return comparison(same_set(draft, x[0].sort()), x, path);
    case Operator::Fits:
      return solver::conjunction({less_equal(solver::number(frontend::limits::min_int), x[0]),
                                  less_equal(x[0], solver::number(frontend::limits::max_int))});
    case Operator::Identical: break;
  }
  return {};
}

void add_clause(Path path, std::optional<solver::Atom> head, Draft& draft, Provenance source) {
  path.clause.constraint = conjunction(path.conditions);
  path.clause.head = std::move(head);
  name_temporaries(path.clause);
  source.choices = std::move(path.choices);
  draft.add(std::move(path.clause), std::move(source));
}

}  // namespace mlverify::chcgen
