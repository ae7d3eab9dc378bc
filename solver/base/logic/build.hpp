// Builders of terms. Each returns a simplified term that equals the one asked for, whatever the
// variables and the unspecified operations stand for. Arguments must have the right sorts.
//
// Integer comparisons come out as `a <= b` or `a = b` with positive coefficients on both sides.
// Appends nest to the right, and Reverse and the measures are pushed down to the variables.
#pragma once

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

Term variable(std::size_t index, Sort sort);
Term number(Integer value);
Term boolean(bool value);

Term negation(const Term& formula);
Term conjunction(const Terms& formulas);
Term disjunction(const Terms& formulas);
Term implication(const Term& premise, const Term& conclusion);
Term ite(const Term& condition, const Term& then, const Term& otherwise);
Term equal(const Term& a, const Term& b);
Term distinct(const Term& a, const Term& b);
/// The arguments of a conjunction; none for `true`, and any other formula by itself.
Terms conjuncts(const Term& formula);

Term less_equal(const Term& a, const Term& b);
Term less(const Term& a, const Term& b);
Term add(const Terms& summands);
Term operator+(const Term& a, const Term& b);
Term operator-(const Term& a, const Term& b);
Term operator*(const Term& a, const Term& b);
Term divide(const Term& a, const Term& b);
Term modulo(const Term& a, const Term& b);

Term construct(const Constructor& constructor, Terms fields = {});
Term select(const Constructor& constructor, std::size_t field, const Term& term);
Term is(const Constructor& constructor, const Term& term);
/// `constructor` applied to the fields of `term`: equal to `term` where it has that constructor.
Term expansion(const Constructor& constructor, const Term& term);
/// A smallest value of the sort.
Term default_value(Sort sort);

Term nil(Sort list);
Term cons(const Term& element, const Term& list);
Term head(const Term& list);
Term tail(const Term& list);
Term is_nil(const Term& list);
Term append(const Term& a, const Term& b);
Term reverse(const Term& list);
Term take(const Term& count, const Term& list);
Term drop(const Term& count, const Term& list);
Term last(const Term& list);

Term length(const Term& list);
Term count(const Term& element, const Term& list);
Term member(const Term& element, const Term& list);
Term sum(const Term& list);
Term sorted(const Term& list);
Term size(const Term& tree);
Term height(const Term& tree);
Term cells(const Term& value);
Term elements(const Term& tree);
Term natural(Sort sort, const Term& value);
Term witness(const Term& a, const Term& b);
/// An integer as it is, a list's Length, and the Size of any other recursive value.
Term magnitude(const Term& term);

/// Applies any symbol that takes arguments, through the builder that belongs to it.
Term apply(const Symbol& symbol, Terms arguments);
/// Rebuilds every part of a term through the builders.
Term simplified(const Term& term);
/// Replaces variable i by `values[i]`, where there is one and it is not null, and simplifies.
Term substitute(const Term& term, const Terms& values);
Terms substitute(const Terms& terms, const Terms& values);
/// Replaces whole subterms, outermost first, and simplifies.
Term replace(const Term& term, const TermMap<Term>& replacements);

}  // namespace mlverify::solver
