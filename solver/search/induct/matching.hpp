#pragma once

#include "solver/deduce/check/obligation.hpp"

namespace mlverify::solver {

/// The terms of a goal, and which of them its facts may make equal.
struct Ground {
  explicit Ground(const Terms& facts);
  void include(const Terms& more);

  Terms terms;
  TermMap<Terms> equals;
};

/// The ways to extend `values` so that `pattern` becomes a term of the goal. Lists match as words,
/// and sums as sums. Matches only suggest instances, so they need not be exact.
std::vector<Terms> matches(const Term& pattern, const Terms& values, const Ground& ground);

/// Whether all the arguments of a term are variables.
/// How often the first and the last element occur, for the results whose ends are compared. What a
/// lemma says of the count of any element then bounds those.
Terms counts_of_ends(const Terms& terms);

/// The symbol of a term, applied to variables.
Term flat(const Term& term);
bool is_flat(const Term& term);

/// The applications in a formula that are inside no other.
Terms outermost_applications(const Term& formula);

/// Sets of patterns, each of which binds all the variables of a lemma and is a reason to use it.
std::vector<Terms> triggers_of(const Term& formula);

}  // namespace mlverify::solver
