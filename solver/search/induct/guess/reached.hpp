#pragma once

#include "solver/search/induct/guess/conjecture.hpp"

namespace mlverify::solver {

/// Versions of a claim for all the states that its loops reach, and not just for their first ones.
/// `loop 1 1 = fact n` becomes "if `acc = fact (i - 1)` and so on, then `loop i acc = fact n`".
Conjectures claims_on_reached_states(const Term& claim, Laboratory& laboratory);

}  // namespace mlverify::solver
