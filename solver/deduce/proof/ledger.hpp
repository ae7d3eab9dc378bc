#pragma once

#include <set>

#include "solver/deduce/proof/law_finder.hpp"
#include "solver/deduce/proof/theorem.hpp"
#include "solver/deduce/proof/trim.hpp"
#include "solver/kernel/kernel.hpp"

namespace mlverify::solver {

/// The search's account with the kernel. It works sketches out into steps, from a goal back to the
/// theorems that it needs, and keeps the steps that the kernel accepts.
class Ledger {
 public:
  /// Gives a theorem's sketch when it is first needed.
  using Outliner = std::function<Sketch(TheoremId)>;

  /// With `tidy`, a proof makes do with as few of the theorems that a report shows as it can.
  Ledger(const ClauseSystem& given, const Theorems& theorems, Outliner outliner,
         const std::shared_ptr<z3::context>& context, bool tidy);

  /// Each is true if the kernel accepts the proof and all that it rests on.
  bool enter_goal(std::size_t clause, const Sketch& sketch);
  bool enter(TheoremId theorem);

  /// The theorems that have been accepted or are waiting their turn.
  [[nodiscard]] const std::set<TheoremId>& needed() const { return needed_; }
  /// The accepted theorems that the goals rest on.
  [[nodiscard]] std::set<TheoremId> used_by_goals() const;
  [[nodiscard]] const kernel::Proof& proof() const { return proof_; }
  [[nodiscard]] std::size_t rejections() const { return rejections_; }

 private:
  /// A refutation that still names theorems by the search's numbers.
  struct Draft {
    kernel::Refutation refutation;
    std::set<TheoremId> uses{};
  };

  Draft draft(const Term& assumption, const Sketch& sketch, const Theorem* proving);
  kernel::Refutation work_out(const Term& assumption, const Sketch& sketch, const Theorem* proving);
  Term formula_of(const kernel::Instance& instance, const Theorem* proving);
  void prepare_for(const kernel::Instance& axiom);
  bool enter_all(const std::set<TheoremId>& roots);
  bool enter_together(const std::vector<TheoremId>& group);
  [[nodiscard]] kernel::Refutation renumbered(kernel::Refutation refutation) const;
  bool submit(kernel::Step step);

  const Theorems& theorems_;
  Outliner outliner_;
  bool tidy_;
  std::unique_ptr<kernel::Solver> solver_;
  kernel::Kernel kernel_;
  Trimmer trimmer_;
  LawFinder laws_;
  kernel::Proof proof_;

  std::set<TheoremId> needed_;
  std::map<TheoremId, Draft> drafts_;
  std::map<TheoremId, std::size_t> numbers_;  // the kernel's, of the theorems that it has accepted
  std::set<TheoremId> rejected_;
  std::set<TheoremId> roots_of_goals_;
  std::set<PredicateId> with_outputs_;
  std::size_t definitions_made_ = 0;
  std::size_t rejections_ = 0;
};

}  // namespace mlverify::solver
