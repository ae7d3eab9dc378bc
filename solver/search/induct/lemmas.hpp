#pragma once

#include "solver/search/induct/define/definer.hpp"
#include "solver/search/induct/guess/explore.hpp"
#include "solver/search/induct/guess/summary.hpp"
#include "solver/search/induct/library.hpp"

namespace mlverify::solver {

/// Proves claims by induction, and on the way guesses and proves the lemmas that they get stuck on.
class LemmaSearch {
 public:
  LemmaSearch(Definer& definer, Checker& checker, std::uint64_t seed)
      : definer_(definer),
        library_(definer.definitions(), checker),
        laboratory_(definer.definitions(), seed),
        summariser_(laboratory_),
        explorer_(definer.definitions(), laboratory_.tester) {}

  /// Proves the claims together, each with all of them as hypotheses.
  bool prove(const Terms& claims, Reach reach);
  /// Offers a claim that the user has stated as a partner for the inductions of the others.
  void offer(const Term& claim);
  /// Lets each claim be tried again, since there are new invariants.
  void forget_failures();
  /// Takes over the lemmas and the inventions of another search, as far as they are wanted.
  void inherit(const LemmaSearch& old, const std::function<bool(const Term&)>& is_wanted);
  Library& library() { return library_; }

  /// A short form of the case in which the last attempt on a claim got stuck; null if none did.
  Term stuck_case(const Term& claim);
  /// The best conjectures that were made for a claim, or for those, and are not proved.
  Terms unproved_for(const Term& claim);

 private:
  void study_goal(const Term& claim);
  Term leaner(const Term& claim);
  bool prove_as_sorted(const Term& claim, int depth);
  bool prove_claims(const Terms& claims, int depth);
  bool prove_lemma(const Term& claim, int depth);
  Conjectures summaries(const Versions& subject);
  Conjectures on_reached_states(const Term& claim);
  void pay_for_tests();

  // inquiry.cpp
  class Inquiry;
  bool find_lemma(const Terms& claims, int depth);

  // vocabulary.cpp
  void add_word(const Term& formula);
  bool invent_properties(const Term& claim);
  Term invent_property(const Term& local);
  void invent_total(const Term& list, const Term& measure);
  void invent_comparison(const Term& formula);
  Conjectures characterise(const Terms& terms);

  Definer& definer_;
  Library library_;
  Laboratory laboratory_;
  Summariser summariser_;
  Explorer explorer_;
  Terms under_way_;          // the claims further up, which wait for a lemma
  TermSet needless_;         // conjectures that follow without induction
  TermMap<Reach> given_up_;  // how far the search for a conjecture has gone in vain
  std::uint64_t paid_steps_ = 0;
  Conjectures offered_;
  TermSet helped_;             // the goals that those have been tried for
  TermMap<Terms> likely_for_;  // by goal
  TermMap<Term> leaner_;
  TermMap<Conjectures> on_results_;  // by goal, once the vocabulary has been extended for it
  TermMap<Term> invented_;           // by the formula that it was made from
  Terms words_;                      // the observers that inventions have brought
  TermMap<Conjectures> on_reached_states_;
};

}  // namespace mlverify::solver
