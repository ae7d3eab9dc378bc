// One attempt at a proof by well-founded induction. It unfolds calls, splits cases where they are
// blocked, and hands each case to the theory with the instances of hypotheses and lemmas that match
// it. Which of these it picks is heuristic; each one is valid, and the kernel checks the tree of
// cases.
#pragma once

#include "solver/induct/definitions.hpp"
#include "solver/induct/instances.hpp"

namespace mlverify::solver {

/// A case that could not be closed: the facts that should contradict each other.
struct Stuck {
  Terms facts;
  Terms hypotheses;  // what the induction hypothesis says there
};

struct Attempt {
  std::optional<Sketch> proof;
  std::vector<Stuck> stuck;
  int cases = 0;  // a measure of the work done
};

/// Tries to prove `goal`, whose measure may be null if there are no `hypotheses`. A case that is
/// large, or that takes many SMT calls, counts as several.
Attempt attempt_proof(const Hypothesis& goal, const std::vector<Hypothesis>& hypotheses,
                      const std::vector<Usable>& lemmas, const Definitions& definitions,
                      Checker& checker, int most_cases);

}  // namespace mlverify::solver
