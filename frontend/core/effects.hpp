// What each function may do, through all that it calls.
#pragma once

#include "frontend/core/program.hpp"

namespace mlverify::frontend::core {

/// Fills in each function's `escaping_sites`, `may_choose` and `may_stop`.
void infer_effects(Program& program);

}  // namespace mlverify::frontend::core
