// One attempt at a proof by well-founded induction. It splits cases where calls are blocked, until
// the reasoner refutes each. Which splits it picks is heuristic; the kernel checks the tree of
// cases.
#pragma once

#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/guess/conjecture.hpp"
#include "solver/search/induct/instances.hpp"

namespace mlverify::solver {

struct Attempt {
  std::optional<Sketch> proof;
  std::vector<Stuck> stuck;
  int work = 0;
};

/// Tries to prove `goal`, whose measure may be null if there are no `hypotheses`.
Attempt attempt_proof(const Hypothesis& goal, const std::vector<Hypothesis>& hypotheses,
                      const std::vector<Usable>& lemmas, const Definitions& definitions,
                      Checker& checker, Allowance allowance);

}  // namespace mlverify::solver
