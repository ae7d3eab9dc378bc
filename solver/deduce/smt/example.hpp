#pragma once

#include "solver/deduce/smt/ground_solver.hpp"

namespace mlverify::solver {

/// Concrete values for `wanted`, built from a model of a query with the subterms `known`. A list
/// of which the model gives only the length is filled with fresh letters. The values may fail to
/// satisfy the query, so the caller must evaluate it; some may be null.
Terms example_values(const Terms& wanted, const Terms& known, GroundSolver& model);

}  // namespace mlverify::solver
