#pragma once

#include "solver/base/clauses/clause.hpp"

namespace mlverify::solver {

/// What is left of an atom's arguments: integers and Booleans as they are, the length of a list,
/// the size of another recursive value, and nothing of the rest.
Terms measured(const Terms& arguments);

/// The clauses over integers and Booleans alone, with each predicate taking its `measured`
/// arguments. A model of its definite clauses is a model of the original ones. Its goals only steer
/// the search: as in the paper, they read "the lists differ" as "the lengths differ".
ClauseSystem length_abstraction(const ClauseSystem& system);

}  // namespace mlverify::solver
