#pragma once

#include "solver/induct/definitions.hpp"

namespace mlverify::solver {

/// Gives the definition a closed form if the predicate's invariants state its outputs outright, as
/// `r = a @ b` does. The form may allow more than the predicate does. That is sound, since it
/// implies all the invariants, and so whatever has been proved from them stays true.
bool find_closed_form(Definition& definition, Checker& checker);

/// Gives a total function that is not recursive its branches, as one conditional term.
void fold_branches(Definition& definition);

}  // namespace mlverify::solver
