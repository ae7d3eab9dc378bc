// Each `QCheck.Test.make generator law` becomes an entry that asserts the law for what the
// generator can give.
#pragma once

#include "frontend/plan/entries.hpp"

namespace mlverify::frontend::qcheck {

struct Tests {
  std::vector<plan::Root> roots;
  std::vector<std::string> doubts;  ///< For each test that cannot be an entry, why not.
  /// The parts of the phrases that the entries have taken over: tests, and their local definitions.
  std::set<const types::Expr*> covered;

  [[nodiscard]] bool empty() const { return roots.empty() && doubts.empty(); }
};

Tests find_tests(const plan::Phrases& phrases, types::World& world);

/// Tells the program's reports the names of the tests.
void name_sites(const Tests& tests, core::Program& program);

/// The model of QCheck, as a replay can run it.
std::string model_text();

}  // namespace mlverify::frontend::qcheck
