#include "solver/strategy/relevance.hpp"

#include <algorithm>

#include "solver/deduce/check/minimise.hpp"
#include "solver/search/induct/define/definitions.hpp"

namespace mlverify::solver {

Shown choose_what_to_show(const std::set<PredicateId>& called, std::vector<TheoremId> lemmas,
                          const std::vector<Mode>& modes, bool with_others, Checker& checker) {
  constexpr std::size_t most_relevant = 12;
  std::erase_if(lemmas, [&](TheoremId id) {
    const Theorem& theorem = checker.theorems[id];
    return theorem.restates_a_goal ||
           std::ranges::none_of(subterms({theorem.claim}), [&](const Term& term) {
             return is_application(term) && called.contains(term.predicate());
           });
  });
  Shown shown{std::move(lemmas), {}};
  for (PredicateId id = 0; id < modes.size(); ++id) {
    if (!called.contains(id) && !with_others) continue;
    for (const TheoremId invariant : independent_invariants(id, checker)) {
      const bool says_much =
          checker.theorems[invariant].lemma->guard.is_true() || is_test(modes[id]);
      if (called.contains(id) && says_much && shown.relevant.size() < most_relevant) {
        shown.relevant.push_back(invariant);
      } else if (with_others) {
        shown.others.push_back(invariant);
      }
    }
  }
  return shown;
}

std::vector<TheoremId> with_glosses(const std::vector<TheoremId>& theorems, const Checker& checker,
                                    const std::function<bool(TheoremId)>& is_accepted) {
  Terms statements;
  for (const TheoremId id : theorems) statements.push_back(checker.theorems[id].statement);
  std::set<TheoremId> glosses;
  for (const Term& term : checker.glosses.empty() ? Terms() : subterms(statements)) {
    if (!term.is(Op::Call) || !checker.glosses.contains(term.predicate())) continue;
    for (const TheoremId id : checker.glosses.at(term.predicate())) {
      if (std::ranges::count(theorems, id) == 0 && is_accepted(id)) glosses.insert(id);
    }
  }
  std::vector<TheoremId> all(glosses.begin(), glosses.end());
  all.insert(all.end(), theorems.begin(), theorems.end());
  return all;
}

}  // namespace mlverify::solver
