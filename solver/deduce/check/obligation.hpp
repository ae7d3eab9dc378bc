#pragma once

#include "solver/deduce/proof/theorem.hpp"
#include "solver/deduce/smt/theory.hpp"

namespace mlverify::solver {

/// A question for the theory: do `facts` and `hypotheses` imply `conclusion`, or contradict each
/// other? A hypothesis with one value too few stands for every value of its last variable.
struct Obligation {
  std::optional<Clause> clause{};
  Terms facts{};
  std::vector<Instance> hypotheses{};
  std::optional<Instance> conclusion{};
  Laws laws{};  // once it is discharged
};

/// Refutes the facts and the denied conclusion of an obligation that has been discharged.
Sketch sketch_of(const Obligation& obligation, const Theorems& theorems);

}  // namespace mlverify::solver
