#pragma once

#include "solver/search/induct/define/definitions.hpp"

namespace mlverify::solver {

/// Proofs put closed forms in place of calls, as `Sorted l` for `is_sorted l`. This puts the calls
/// back, for a reader, and adds the theorems that make them equal to `grounds`.
Term with_calls_for_forms(const Term& term, const Definitions& definitions,
                          std::vector<TheoremId>& grounds);

}  // namespace mlverify::solver
