#pragma once

#include "solver/base/logic/word.hpp"

namespace mlverify::solver {

/// The fields of a constructed term that have the term's own sort.
Terms children_of(const Term& node);

/// The children and the contents of a tree's node, in the order in which Elements reads them: the
/// contents of a binary node come between its children, wherever their fields stand.
Segments in_order(const Term& node);

}  // namespace mlverify::solver
