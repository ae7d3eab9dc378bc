#pragma once

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

/// An integer term multiplied out. Whatever is not a sum or a product counts as an unknown.
struct Polynomial {
  struct Summand {
    Term monomial;  // an unknown, or a product of unknowns in order
    Integer coefficient;
  };
  std::vector<Summand> summands;  // ordered by monomial, with no zero coefficient
  Integer constant;

  /// Adds `factor` times a term.
  void add(const Term& term, const Integer& factor = 1);
  [[nodiscard]] Term to_term() const;
};

Polynomial polynomial(const Term& term);
/// The polynomial of `a - b`.
Polynomial difference(const Term& a, const Term& b);

/// The unknowns that a monomial multiplies, and the monomial of one or more unknowns.
Terms factors_of(Term monomial);
Term monomial_of(Terms factors);
/// Whether the term is a product of unknowns.
bool is_nonlinear(const Term& term);

/// Whether the term's form alone shows that it is at least zero, as for a sum of lengths.
bool evidently_nonnegative(const Term& term);

/// What `unknown` must be for an integer equation to hold; null unless it occurs just once there,
/// with coefficient 1 or -1.
Term solve_for(const Term& unknown, const Term& equation);

}  // namespace mlverify::solver
