#pragma once

#include "solver/search/induct/advice.hpp"
#include "solver/search/induct/lemmas.hpp"

namespace mlverify::solver {

/// Proves the goals that invariants are too weak for. It reads the predicates as functions, and the
/// goal as a claim about them. That reading rests on the invariants that the checker has at the
/// time.
class Inductor {
 public:
  /// `normal` is the system before inlining.
  Inductor(const DerivedSystem& normal, const Learner& learner, Checker& checker,
           const SearchOptions& options);
  Inductor(const Inductor&) = delete;
  Inductor& operator=(const Inductor&) = delete;

  /// Proves the goal that stood at `origin`.
  std::optional<Sketch> prove(std::size_t origin, Reach reach);

  /// Where the proof of a goal sticks, and what might help.
  Advice advice_on(std::size_t origin);
  /// Those of some goals, taken as lemmas, that a proof of another goal would use; none if there is
  /// no such proof. The inductor is then of no use for real proofs.
  std::vector<std::size_t> would_follow(std::size_t origin, const std::vector<std::size_t>& lemmas,
                                        Reach reach);
  /// The lemmas that have been proved on the way.
  std::vector<TheoremId> lemmas();

  /// The lemma with calls in place of the closed forms that a reader would not know, and the
  /// theorems that these rest on.
  std::pair<Lemma, std::vector<TheoremId>> in_own_words(Lemma lemma) const;

  [[nodiscard]] bool is_current() const { return invariant_count_ == checker_.invariants().size(); }
  /// Takes in the checker's new invariants, and keeps what it has found. False if `fresh`, which is
  /// built on them, reads some function otherwise and so has to take over. It then gets the lemmas
  /// and inventions that are about the other functions.
  bool catch_up(Inductor& fresh);
  /// See Result::inputs.
  [[nodiscard]] std::map<PredicateId, std::vector<std::size_t>> inputs() const;

 private:
  /// The use of a claim for one of a goal's cases.
  struct Use {
    std::size_t claim = 0;
    Terms values;  // of the claim's variables, over those of the case
  };
  struct Goal {
    Terms claims;
    std::vector<Use> uses;
    Sketch sketch;  // of its proof, but for the claims
  };

  static Terms claims_of(const Terms& bodies, std::vector<Use>& uses);
  void inherit(const Inductor& old, std::set<PredicateId> changed);
  const Goal& goal_at(std::size_t origin);

  Checker& checker_;
  std::size_t invariant_count_;
  Definer definer_;
  LemmaSearch search_;
  std::map<std::size_t, Goal> goals_;
};

}  // namespace mlverify::solver
