#pragma once

#include "solver/search/induct/guess/conjecture.hpp"

namespace mlverify::solver {

/// Conjectures that would close a stuck case, and that pass the tests. The case is rewritten with
/// the induction hypothesis, its calls become variables wherever it stays true, and the conditions
/// that it does not need are dropped.
Terms generalisations(const Stuck& stuck, const Term& claim, Laboratory& laboratory);

/// That a call in a stuck case has a trivial value, given what the case says of its argument: a
/// filter keeps nothing of a list whose elements are all too large.
Terms trivial_calls(const Stuck& stuck, Laboratory& laboratory);

/// The case as a claim, without the conditions that it does not need.
Term essence_of(const Stuck& stuck, Laboratory& laboratory);

/// Equations between two calls of one function in a case, which hold whatever its facts are.
Terms equal_calls(const Stuck& stuck, Laboratory& laboratory);

}  // namespace mlverify::solver
