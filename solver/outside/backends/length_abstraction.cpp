#include "solver/outside/backends/length_abstraction.hpp"

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

bool is_chain(Sort sort) { return sort.is_list() || sort.is_natural(); }

Term same_magnitude(const Term& equation) {
  return equal(magnitude(equation[0]), magnitude(equation[1]));
}

bool equates_recursive_values(const Term& term) {
  return term.is(Op::Equal) && term[0].sort().is_recursive();
}

class ClauseAbstraction {
 public:
  explicit ClauseAbstraction(const Clause& clause) : is_goal_(!clause.head) {
    for (const Atom& atom : clause.body) result_.body.push_back(abstract(atom));
    if (clause.head) result_.head = abstract(*clause.head);
    for (const Term& part : conjuncts(clause.constraint)) {
      assume(abstract(equates_recursive_values(part) ? same_magnitude(part) : part));
    }
    result_.constraint = conjunction(constraints_);
  }

  Clause result() && { return std::move(result_); }

 private:
  Atom abstract(const Atom& atom) {
    Atom result{atom.predicate, measured(atom.arguments)};
    for (Term& argument : result.arguments) argument = abstract(argument);
    return result;
  }

  /// For a term of sort Int or Bool.
  Term abstract(const Term& term) {
    if (term.is_value()) return term;
    if (const auto known = done_.find(term); known != done_.end()) return known->second;
    return done_.emplace(term, translate(term)).first->second;
  }

  Term translate(const Term& term) {
    if (term.is(Op::Length) || term.is(Op::Size)) return measure_of(term[0]);
    if (equates_recursive_values(term)) return equality(term);
    Terms arguments;
    for (const Term& argument : term.arguments()) {
      if (argument.sort().is_data()) return unknown(term.sort());
      arguments.push_back(abstract(argument));
    }
    return arguments.empty() ? unknown(term.sort()) : apply(term.symbol(), std::move(arguments));
  }

  Term measure_of(const Term& value) {
    if (value.is(Op::Ite)) {
      return abstract(ite(value[0], magnitude(value[1]), magnitude(value[2])));
    }
    Term own = unknown(Sort::integer());
    assume(less_equal(number(0), own));
    if (value.is(Op::Select) && value[0].sort() == value.sort() && is_chain(value.sort())) {
      const Term whole = abstract(magnitude(value[0]));
      assume(disjunction({equal(whole, number(0)), equal(whole, own + number(1))}));
    }
    return own;
  }

  Term equality(const Term& equation) {
    Term same = abstract(same_magnitude(equation));
    const Term& other = equation[1];
    const bool is_exact =
        other.sort().is_natural() || (other.sort().is_list() && other == nil(other.sort()));
    return is_goal_ || is_exact ? same : conjunction({same, unknown(Sort::boolean())});
  }

  Term unknown(Sort sort) { return add_variable(result_, {"x", sort}); }
  void assume(const Term& formula) { constraints_.push_back(formula); }

  bool is_goal_;
  Clause result_;
  Terms constraints_;
  TermMap<Term> done_;
};

}  // namespace

Terms measured(const Terms& arguments) {
  Terms kept;
  for (const Term& argument : arguments) {
    if (!argument.sort().is_data()) kept.push_back(argument);
    if (argument.sort().is_recursive()) kept.push_back(magnitude(argument));
  }
  return kept;
}

ClauseSystem length_abstraction(const ClauseSystem& system) {
  ClauseSystem result;
  for (const Predicate& predicate : system.predicates) {
    Predicate& abstracted = result.predicates.emplace_back(Predicate{predicate.name, {}});
    for (const Term& kept : measured(formal_parameters(predicate))) {
      abstracted.parameters.push_back(kept.sort());
    }
  }
  for (const Clause& clause : system.clauses) {
    result.clauses.push_back(ClauseAbstraction(clause).result());
  }
  return result;
}

}  // namespace mlverify::solver
