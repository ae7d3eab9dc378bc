#pragma once

#include "solver/induct/tableau.hpp"
#include "solver/induct/tester.hpp"

namespace mlverify::solver {

/// Conjectures that would close a stuck case, and that pass the tests. The case is rewritten with
/// the induction hypothesis, its calls become variables wherever it stays true, and the conditions
/// that it does not need are dropped.
Terms generalisations(const Stuck& stuck, Tester& tester);

/// The formula with its variables numbered in order of appearance.
Term renumbered(const Term& formula);

}  // namespace mlverify::solver
