// What is known of all the elements of a list is known by their counts, with no quantifier. These
// lemmas lead there and back: from a value that a function picks to its count, and from a count to
// a test that the program makes of the whole list.
#include "solver/search/induct/guess/memberships.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/matching.hpp"

namespace mlverify::solver {
namespace {

/// A conjecture before it is tested.
struct Proposal {
  Terms premises;
  Term fact;
  Term subject;
  Term companion{};
};

/// That the call returns an element of the list, as it is or in an option.
void propose_picked(const Term& call, const Term& list, std::vector<Proposal>& proposals) {
  const Sort element = list.sort().datatype->element();
  if (call.sort() == element) proposals.push_back({{}, member(call, list), call});
  if (!call.sort().is_data() || call.sort().is_recursive()) return;
  for (const Constructor& some : call.sort().datatype->constructors) {
    if (some.fields.size() == 1 && some.fields[0].sort == element)
      proposals.push_back({{is(some, call)}, member(select(some, 0, call), list), call});
  }
}

Proposal holds_of_each(const Term& test, const Term& list) {
  const Term x = variable(test.variable_bound(), list.sort().datatype->element());
  return {{test, member(x, list)},
          replace(test, {{list, cons(x, nil(list.sort()))}}),
          test,
          count(x, list)};
}

}  // namespace

Conjectures memberships(const Terms& terms, Laboratory& laboratory) {
  std::vector<Proposal> proposals;
  for (const Term& call : terms) {
    if (!call.is(Op::Call)) continue;
    const Term general = flat(call);
    for (const Term& list : general.arguments()) {
      if (!list.sort().is_list()) continue;
      propose_picked(general, list, proposals);
      const auto counts_in_it = [&](const Term& term) {
        return term.is(Op::Count) && term[1] == call[list.index()];
      };
      if (general.sort().is_bool() && std::ranges::any_of(terms, counts_in_it))
        proposals.push_back(holds_of_each(general, list));
    }
  }
  Conjectures found;
  TermSet tested;
  for (auto& [premises, fact, subject, companion] : proposals) {
    std::ranges::move(definedness_of(subject, laboratory.definitions),
                      std::back_inserter(premises));
    const Term claim = implication(conjunction(premises), fact);
    if (tested.insert(claim).second && laboratory.tester.example(premises) &&
        laboratory.tester.seem_contradictory(conjuncts(negation(claim))))
      found.push_back(
          {.claim = claim, .subject = subject, .is_a_hint = true, .companion = companion});
  }
  return found;
}

}  // namespace mlverify::solver
