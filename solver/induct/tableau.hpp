// One attempt at a proof by well-founded induction. It unfolds calls, splits cases where they are
// blocked, and hands each case to the theory with the instances of hypotheses and lemmas that match
// it. Which of these it picks is heuristic; each one is valid, and the kernel checks the tree of
// cases.
#pragma once

#include "solver/induct/guess/conjecture.hpp"
#include "solver/induct/instances.hpp"

namespace mlverify::solver {

struct Attempt {
  std::optional<Sketch> proof;
  std::vector<Stuck> stuck;
  int work = 0;
};

/// Work is counted in steps of the prover. A unit takes about a millisecond.
struct Allowance {
  int work = 0;
  int gambles = 0;  // the most that the splits on one path may cost together
};

/// Tries to prove `goal`, whose measure may be null if there are no `hypotheses`.
Attempt attempt_proof(const Hypothesis& goal, const std::vector<Hypothesis>& hypotheses,
                      const std::vector<Usable>& lemmas, const Definitions& definitions,
                      Checker& checker, Allowance allowance);

}  // namespace mlverify::solver
