#pragma once

#include "solver/search/learn/table.hpp"

namespace mlverify::solver {

/// A sum of two columns and a constant, or of three if `thorough`, that equals the target on these
/// rows; else null. Coefficients are 1, -1 and 2.
Term short_sum(const Term& target, const Terms& columns, Table& table,
               const std::vector<std::size_t>& rows, bool thorough, bool with_products);

}  // namespace mlverify::solver
