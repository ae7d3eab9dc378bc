#pragma once

#include "solver/search/induct/define/definitions.hpp"

namespace mlverify::solver {

/// Gives the definition a closed form if the predicate's invariants state its outputs outright, as
/// `r = a @ b` does, and if the predicate does hold wherever they allow it to.
bool find_closed_form(PredicateId predicate, const DerivedSystem& system, const Dependencies& graph,
                      Definitions& definitions, Checker& checker);

/// Gives a total function that is not recursive its branches, as one conditional term.
void fold_branches(Definition& definition, Theorems& theorems);

}  // namespace mlverify::solver
