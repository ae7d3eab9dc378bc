// Small counterexamples.
#pragma once

#include "frontend/run/counterexample.hpp"

namespace mlverify::frontend {

/// Makes the input of a failing run smaller while it still fails at the same site, within a fixed
/// amount of work, and records the calls of the result.
Counterexample shrink(const core::Program& program, Interpreter& interpreter,
                      Counterexample failing);

}  // namespace mlverify::frontend
