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

/// That the elements have a property of variable 0, for the lists among a claim's results.
std::vector<Notion> for_each_element(const Term& property, const Term& claim,
                                     Laboratory& laboratory);

/// A measure of the elements of a list, which is to be summed over it.
struct Share {
  Term list;     // variable 0
  Term measure;  // of an element, variable 1, and perhaps of a key, variable 2
};

/// Where a claim measures a word that is made from a list of lists or trees, that measure of each.
std::vector<Share> shares_for(const Term& claim);

}  // namespace mlverify::solver
