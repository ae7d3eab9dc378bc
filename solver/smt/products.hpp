#pragma once

#include "solver/smt/ground_solver.hpp"
#include "solver/smt/laws.hpp"

namespace mlverify::solver {

/// Laws that carry the model's integer equations into products: from `p = 0` follows `p * m = 0`,
/// for each product among `terms` of `m` and an unknown that the equation defines. And laws that
/// order the products in the `comparisons` as the model orders their factors.
void add_product_laws(const Terms& terms, const Terms& comparisons, GroundSolver& model,
                      Laws& laws);

}  // namespace mlverify::solver
