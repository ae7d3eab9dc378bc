// The phrases that build tests and hand them to a runner. The entries of the tests take their
// place, so they are neither checked nor replayed.
#pragma once

#include "frontend/qcheck/tests.hpp"

namespace mlverify::frontend::qcheck {

struct Harness {
  std::set<const types::Definition*> phrases;
  std::vector<std::string> doubts;  ///< On what else they would do.
  std::vector<Diagnostic> notes;
};

/// Also tells `world` to ignore those phrases, and the test frameworks that they use.
Harness set_harness_aside(const plan::Phrases& phrases, const Tests& tests,
                          const plan::Dependencies& dependencies, types::World& world);

}  // namespace mlverify::frontend::qcheck
