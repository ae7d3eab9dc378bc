// What to do an induction on.
#pragma once

#include "solver/search/induct/define/definitions.hpp"

namespace mlverify::solver {

/// What the claim's calls recur on, the most popular first. Unless it is `thorough`, it leaves out
/// those that are much less so.
Terms measures_for(const Term& claim, const Definitions& definitions, bool thorough);

/// The further measures of a call whose recursion is lexicographic, and has this one first.
Terms tie_breakers_for(const Term& claim, const Term& measure, const Definitions& definitions);

/// The call in a claim that recurs on this measure; null if there is none.
Term driver_of(const Term& claim, const Term& measure, const Definitions& definitions);

/// The claims whose innermost calls belong to one recursion, for each recursion that has several.
std::vector<Terms> groups_by_recursion(const Terms& claims, const Definitions& definitions);
/// The measure that such claims have in common.
Term measure_of_producer(const Term& claim, const Definitions& definitions);

}  // namespace mlverify::solver
