#pragma once

#include "solver/search/sample/values.hpp"

namespace mlverify::solver {

/// The row with a small change to its value at `position`: a number moved by one, two elements
/// swapped, a list replaced by another of the row, and so on.
Terms mutate(Terms row, std::size_t position, ValueSource& source);

}  // namespace mlverify::solver
