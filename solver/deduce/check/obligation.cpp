#include "solver/deduce/check/obligation.hpp"

namespace mlverify::solver {

Sketch sketch_of(const Obligation& obligation, const Theorems& theorems) {
  Sketch sketch{obligation.hypotheses, obligation.laws.named, obligation.laws.formulas};
  if (const auto& conclusion = obligation.conclusion)
    sketch.terms.push_back(Renaming(conclusion->values)(theorems[conclusion->theorem].claim));
  return sketch;
}

}  // namespace mlverify::solver
