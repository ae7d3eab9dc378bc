#pragma once

#include <set>

#include "solver/induct/explore.hpp"

namespace mlverify::solver {

/// Proves claims by induction, and on the way guesses and proves the lemmas that they get stuck on.
class LemmaSearch {
 public:
  LemmaSearch(const Definitions& definitions, Checker& checker, std::uint64_t seed)
      : definitions_(definitions),
        checker_(checker),
        tester_(definitions, seed),
        explorer_(definitions, tester_) {}

  /// Proves the claims together, each with all of them as hypotheses. Lemmas may need lemmas of
  /// their own, down to `depth` levels; the work allowed grows with that too.
  std::optional<std::vector<TheoremId>> prove(const Terms& claims, int depth);

 private:
  bool prove_theorems(const std::vector<TheoremId>& theorems, int depth);
  bool try_inductions(const std::vector<TheoremId>& theorems, std::vector<Stuck>& stuck);
  bool try_induction(const std::vector<Hypothesis>& goals, std::vector<Stuck>& stuck);
  bool prove_with(std::vector<TheoremId> theorems, const Term& conjecture);
  bool prove_lemma(const Term& conjecture, int depth);
  TheoremId theorem_for(const Term& claim);
  [[nodiscard]] Terms measures_for(const Term& claim) const;

  const Definitions& definitions_;
  Checker& checker_;
  Tester tester_;
  Explorer explorer_;
  std::vector<Usable> lemmas_;
  TermMap<TheoremId> theorems_;
  std::set<TheoremId> proved_;
  int work_left_ = 0;
  TermSet settled_;            // proved, or being proved further up
  TermMap<int> failed_depth_;  // the depth at which a conjecture has been given up
};

}  // namespace mlverify::solver
