#pragma once

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/tableau.hpp"

namespace mlverify::solver {

/// A claim in the form in which it reads best: conditions that imply one fact.
Lemma lemma_of(const Term& claim);

/// The lemmas that have been proved by induction, and the proofs of further ones from them.
class Library {
 public:
  Library(const Definitions& definitions, Checker& checker)
      : definitions_(definitions), checker_(checker) {}

  /// Notes a conjecture that was made for a claim. False if nothing in a proof could call for it.
  bool state(const Conjecture& conjecture, const Term& made_for);
  TheoremId theorem_for(const Term& claim) { return entry(claim).usable.theorem; }
  [[nodiscard]] bool is_proved(const Term& claim) const;
  [[nodiscard]] std::size_t size() const { return lemmas_.size(); }
  [[nodiscard]] const std::vector<Usable>& lemmas() const { return lemmas_; }
  /// Takes a claim for proved, to see what would follow. The kernel would reject such a proof.
  void suppose(const Term& claim) { accept(claim, {}); }

  /// Takes in a claim with its proof. It is used where a trigger matches, whose further variables
  /// stand for anything.
  void add(const Term& claim, Sketch proof, std::vector<Terms> triggers);
  /// Proves a claim that only says how an invented function is defined, for reports to show.
  void add_gloss(PredicateId invented, const Term& claim);

  /// Whether a claim follows from the lemmas without induction.
  bool follows(const Term& claim);
  /// Whether it would, if the conjectures were lemmas.
  bool would_follow(const Term& claim, const Terms& conjectures);
  /// Tries a few measures on the claims, each of which has all of them as hypotheses.
  bool prove(const Terms& claims);
  [[nodiscard]] bool has_failed(const Terms& claims) const {
    return failures_.contains(conjunction(claims));
  }
  /// Where the last such attempt has failed.
  [[nodiscard]] const std::vector<Stuck>& stuck_cases(const Terms& claims) const;
  [[nodiscard]] int work_lost_on(const Terms& claims) const;
  /// Proves what it can of those claims that are about one recursion, dropping any that fails and
  /// trying the others again. True if some are left.
  bool prove_some_together(const Terms& claims);

  /// Takes over the lemmas of another library whose claims are wanted.
  void inherit(const Library& old, const std::function<bool(const Term&)>& is_wanted);
  /// Lets each claim be tried again, since there is more to go on.
  void forget_failures();

  Allowance left;

 private:
  struct Entry {
    Usable usable;
    bool is_proved = false;
    std::vector<std::pair<Term, Terms>> instance_of{};  // more general claims, and at which values
  };
  struct Failure {
    std::size_t lemmas = 0;  // how many there were
    int gambles = 0;
    int work = 0;  // if that was what ended it
    std::vector<Stuck> stuck{};
    int work_lost = 0;
  };

  Entry& entry(const Term& claim);
  [[nodiscard]] bool is_still_hopeless(const Failure& failure, const Terms& claims) const;
  [[nodiscard]] int work_of_an_attempt(std::size_t choice = 0) const;
  Attempt attempt_without_induction(const Term& claim, int work);
  bool prove_as_instance(const Term& claim);
  void accept(const Term& claim, Sketch proof);
  /// The position of a claim that fails, if any does.
  std::optional<std::size_t> attempt(const Terms& claims, const Terms& measures,
                                     Allowance allowance, Failure& failure);

  const Definitions& definitions_;
  Checker& checker_;
  TermMap<Entry> entries_;
  std::vector<Usable> lemmas_;
  TermMap<Failure> failures_;  // by the conjunction of the claims
  TermMap<Failure> failed_groups_;
};

}  // namespace mlverify::solver
