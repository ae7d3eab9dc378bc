// Guesses at the notions that a proof needs and the program has no function for.
#pragma once

#include "solver/search/induct/guess/conjecture.hpp"

namespace mlverify::solver {

/// A property that some recursive values seem to have, though others of their sort do not.
struct Notion {
  Term formula;           // about variable 0
  bool is_local = false;  // whether it is meant for each node of the value
  Term result{};          // the term that has these values, unless they are the states of a loop
  Term premise{};         // under which it does
};

/// For the results of a claim's calls, and the accumulators of its loops.
std::vector<Notion> properties_of_results(const Term& claim, Laboratory& laboratory);

/// Formulas that compare two containers, variables 0 and 1, at a key, variable 2. There are none
/// unless a loop among the terms builds a container and looks keys up in it.
Terms comparisons_of_lookups(const Terms& terms, const Laboratory& laboratory);

}  // namespace mlverify::solver
