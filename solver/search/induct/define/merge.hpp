#pragma once

#include "solver/search/induct/define/definitions.hpp"

namespace mlverify::solver {

/// Joins the branches of a total observer that match the same patterns into one conditional term.
/// `p x && all l && all r` has three clauses, and would else need two case splits to unfold.
void merge_branches(Definition& definition, Theorems& theorems);

}  // namespace mlverify::solver
