#pragma once

#include "solver/search/induct/guess/conjecture.hpp"

namespace mlverify::solver {

/// Formulas that compare two containers, variables 0 and 1, at a key, variable 2. There are none
/// unless a loop among the terms builds a container and looks keys up in it.
Terms comparisons_of_lookups(const Terms& terms, const Laboratory& laboratory);

/// A test of two lists, and a comparison as above that seems to hold at all keys just if it does.
struct Characterisation {
  Term test;  // over variables 0 and 1
  Term comparison;
};

/// For the tests among the terms that mean inclusion or equality of sets or bags, or disjointness.
std::vector<Characterisation> characterisations(const Terms& terms, Laboratory& laboratory);

}  // namespace mlverify::solver
