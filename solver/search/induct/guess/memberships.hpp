#pragma once

#include "solver/search/induct/guess/conjecture.hpp"

namespace mlverify::solver {

/// That a function returns an element of a list, and that a test of a list holds of each element
/// that is counted in it.
Conjectures memberships(const Terms& terms, Laboratory& laboratory);

}  // namespace mlverify::solver
