#pragma once

#include "solver/deduce/smt/ground_solver.hpp"
#include "solver/deduce/smt/laws.hpp"

namespace mlverify::solver {

/// Laws about the products among `terms` that the model may break: those that carry the equations
/// and divisions of the facts into products, and those that bound the products which they compare.
void add_product_laws(const Terms& terms, const Terms& facts, GroundSolver& model, Laws& laws);

}  // namespace mlverify::solver
