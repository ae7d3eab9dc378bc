#pragma once

#include "solver/deduce/check/obligation.hpp"
#include "solver/deduce/simplify/derived.hpp"

namespace mlverify::solver {

/// A guess that a clause did not preserve, though every other guess was assumed.
struct Failure {
  Lemma guess;
  const Clause* clause = nullptr;
  Terms sample{};  // head arguments that break the guess and that the clause yields, if found
};

/// Sorts the learners' guesses into those that are invariants and the rest, and tries them on
/// goals. It keeps each obligation, so that the ledger can later take the proof to the kernel.
class Checker {
 public:
  /// Proves the largest subset of the guesses that every clause preserves. `clauses` must be all
  /// the clauses of the predicates that the guesses are about.
  std::vector<Failure> establish(const std::vector<Lemma>& guesses,
                                 const std::vector<const Clause*>& clauses);

  /// Whether the invariants rule out a goal, and so prove `theorem`, which says just that.
  bool rule_out(const Clause& goal, TheoremId theorem);

  /// The sketch of any theorem. `system` has the clauses that the checker was given.
  [[nodiscard]] Sketch outline(TheoremId id, const DerivedSystem& system) const;

  [[nodiscard]] const std::vector<TheoremId>& invariants(PredicateId predicate) const;
  /// Every invariant, in the order of their proofs.
  [[nodiscard]] const std::vector<TheoremId>& invariants() const { return all_invariants_; }

  Theorems theorems;  // those that `invariants` and proofs name are proved; others may not be
  Theory theory;
  /// For each predicate that the search has invented, the lemmas that say what it means.
  std::map<PredicateId, std::vector<TheoremId>> glosses;
  /// For an invariant, one for each clause of its predicate; for a goal that is ruled out, one.
  std::map<TheoremId, std::vector<Obligation>> obligations;

 private:
  /// What a clause amounts to, given the invariants of its atoms.
  [[nodiscard]] Obligation obligation_for(const Clause& clause) const;
  /// Returns the guesses that the clause, at `position` among its predicate's, does not keep.
  std::vector<TheoremId> check_clause(const Clause& clause, std::size_t position,
                                      const std::vector<TheoremId>& assumed,
                                      const std::vector<TheoremId>& wanted,
                                      std::vector<Failure>* failures);
  Terms counterexample(const Clause& clause, const Obligation& obligation);

  std::unordered_map<PredicateId, std::vector<TheoremId>> invariants_;
  std::vector<TheoremId> all_invariants_;
};

}  // namespace mlverify::solver
