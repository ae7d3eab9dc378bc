#pragma once

#include "solver/base/logic/word.hpp"

namespace mlverify::solver {

/// The fields of a constructed term that have the term's own sort.
Terms children_of(const Term& node);

/// The children and the contents of a tree's node, in the order in which Elements reads them: the
/// contents of a binary node come between its children, wherever their fields stand.
Segments in_order(const Term& node);

/// Whether a sort is recursive, or has a field, however deep, that is.
bool holds_recursive_data(Sort sort);

/// How many Cells each entry of a list has at least: its own, and one more if its element has one.
int least_cells_of_an_entry(Sort list);

}  // namespace mlverify::solver
