// The kernel: the one judge of whether a proof proves a problem. Start reading at "proof.hpp".
#pragma once

#include <set>

#include "solver/kernel/axioms.hpp"
#include "solver/kernel/solver.hpp"

namespace mlverify::solver::kernel {

/// That one measure is below another. Each integer counts as -1 if it is lower than that, so there
/// is no endless descent. It is false for measures of different lengths.
Term descends(const Terms& lower, const Terms& higher);

class Kernel {
 public:
  /// `given` is the problem as it was read or generated. The solver must have no assertions.
  Kernel(const ClauseSystem& given, Solver& solver) : axioms_(given), solver_(solver) {}

  /// Accepts the step, or throws a Flaw and is as it was before.
  void check(const Step& step);

  /// A goal clause that no step has proved. If there is none, the clauses are satisfiable.
  [[nodiscard]] std::optional<std::size_t> open_goal() const;
  [[nodiscard]] std::size_t lemma_count() const { return lemmas_.size(); }
  [[nodiscard]] const Axioms& axioms() const { return axioms_; }

 private:
  struct Lemma {
    Term formula;
    Terms variables;
    Terms measure;
  };
  /// The lemmas that are being proved together, and the measure of the one whose turn it is.
  struct Induction {
    std::vector<Lemma> lemmas{};
    Terms measure{};
  };

  void accept(const ProveLemmas& step);
  void accept(const ProveGoal& step);
  void accept(const DefinePredicates& step) { axioms_.add(step); }
  void accept(const DeclareOutputs& step) { axioms_.add(step); }
  void refute(const Term& assumption, const Refutation& refutation, const Induction& induction,
              const std::string& place);
  [[nodiscard]] Term formula_of(const Instance& instance, const Induction& induction) const;

  Axioms axioms_;
  Solver& solver_;
  std::vector<Lemma> lemmas_;
  std::set<std::size_t> proved_goals_;
};

}  // namespace mlverify::solver::kernel
