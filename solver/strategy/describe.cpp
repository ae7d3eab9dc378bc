// The worker that learns about some predicates, with no goal to prove.
#include <algorithm>

#include "solver/deduce/check/minimise.hpp"
#include "solver/deduce/proof/ledger.hpp"
#include "solver/deduce/simplify/inline.hpp"
#include "solver/search/learn/learner.hpp"
#include "solver/strategy/workers.hpp"

namespace mlverify::solver {

void describe_predicates(const ClauseSystem& system, const std::vector<PredicateId>& predicates,
                         const Options& options, const Reporter& report) {
  Checker checker;
  const DerivedSystem simple =
      inline_predicates(derive(system, checker.theorems), checker.theorems);
  Learner learner(simple, checker, options.for_search());
  Ledger ledger(
      system, checker.theorems, [&](TheoremId id) { return checker.outline(id, simple); },
      checker.theory.context(), false);
  std::map<PredicateId, std::vector<TheoremId>> shown;
  for (const Effort effort : {Effort::Patterns, Effort::Guards, Effort::Pairs}) {
    for (const PredicateId predicate : predicates) {
      const std::size_t known = checker.invariants().size();
      for (const std::size_t component : learner.graph.needed_by({predicate}))
        learner.learn(component, effort);
      if (known == checker.invariants().size() &&
          shown[predicate].size() == checker.invariants(predicate).size())
        continue;
      shown[predicate] = independent_invariants(predicate, checker);
      Progress progress{.result = {}, .has_lemmas = true};
      progress.result.predicates = system.predicates;
      for (const auto& [subject, theorems] : shown) {
        for (const TheoremId id : theorems) {
          if (ledger.enter(id)) progress.result.lemmas.push_back(*checker.theorems[id].lemma);
        }
      }
      progress.result.statistics["rejected_proofs"] = ledger.rejections();
      report(std::move(progress));
    }
  }
}

}  // namespace mlverify::solver
