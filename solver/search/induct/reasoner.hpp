// What follows in one case of an induction, with no further case distinction. Calls are unfolded as
// far as the facts decide their branches, the hypotheses and lemmas that match are added, and the
// theory is asked for a contradiction.
#pragma once

#include "solver/search/induct/guess/conjecture.hpp"
#include "solver/search/induct/instances.hpp"
#include "solver/search/induct/unfold.hpp"

namespace mlverify::solver {

struct Case {
  Simplifier simplifier;
  Terms facts;
  Terms own{};       // the claim's applications, as they now read
  Terms parts{};     // the variables that splitting cases has brought in
  Terms unfolded{};  // atoms
  Terms opened{};    // the applications that have been split for, or unfolded as atoms
  Terms vanished{};  // calls that have been unfolded, but that a lemma may be about
  /// Instances about calls that a split has since unfolded, so that they would no longer match.
  std::vector<Instance> inherited{};
  int depth = 0;
};

/// A case with all that the lemmas and hypotheses add to it.
struct Saturated : Case {
  std::vector<Instance> instances{};
  Terms hypotheses{};
};

class Reasoner {
 public:
  Reasoner(const Hypothesis& goal, const std::vector<Hypothesis>& hypotheses,
           const std::vector<Usable>& lemmas, const Definitions& definitions, Checker& checker);
  Reasoner(const Reasoner&) = delete;
  Reasoner& operator=(const Reasoner&) = delete;

  /// The case that the goal is false.
  Case first_case();
  /// Begins the work on a case, and simplifies it.
  void take_up(Case& current);
  Saturated saturate(const Case& current);
  /// If not, `stuck` is narrowed down to the model that stands in the way.
  bool is_refuted(Saturated& full, int rounds, Stuck& stuck);
  /// The reasons for the steps taken since the last call.
  Sketch take_notes();

  Renaming names;  // what each variable that is not the claim's stands for
  std::uint64_t unfoldings = 0;

 private:
  void simplify(Case& current);
  [[nodiscard]] bool is_due(const Term& atom, const Examination& examination,
                            const Case& current) const;
  Terms vanished_from(const Case& current, Simplifier& simplifier) const;
  void state_branches(Saturated& full);

  const Hypothesis& goal_;
  const std::vector<Hypothesis>& hypotheses_;
  const std::vector<Usable>& lemmas_;
  const Definitions& definitions_;
  Checker& checker_;
  Term claim_;
  int fuel_ = 0;
  Terms vanished_;  // since the case was taken up
  Sketch notes_;
};

/// The facts, with calls pushed through concatenations as far as the lemmas have done so.
Terms expanded(Terms facts, const Saturated& full, Simplifier simplifier);

}  // namespace mlverify::solver
