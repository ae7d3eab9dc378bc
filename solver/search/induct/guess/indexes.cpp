// A function is taken for a read or a write if it obeys the laws that relate it to `take` and
// `drop`. With those laws as lemmas, a round of a loop moves one element from the rest of the array
// to the part that is done, which is the step of an ordinary recursion on lists.
#include "solver/search/induct/guess/indexes.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"

namespace mlverify::solver {
namespace {

/// A call that reads or writes an element of a list. Functions are known by what they do.
struct Access {
  Term list;
  Term index;
  Conjectures laws;
};

std::optional<Access> as_access(const Term& call, Laboratory& laboratory) {
  if (!call.is(Op::Call) || call.arguments().size() < 2 || call.arguments().size() > 3)
    return std::nullopt;
  Terms holes;
  for (const Term& part : call.arguments()) holes.push_back(variable(holes.size(), part.sort()));
  const auto list = std::ranges::find_if(holes, [](const Term& t) { return t.sort().is_list(); });
  const auto index = std::ranges::find_if(holes, [](const Term& t) { return t.sort().is_int(); });
  if (list == holes.end() || index == holes.end()) return std::nullopt;
  const Sort element = list->sort().datatype->element();
  const Term general(call.symbol(), holes);
  const Term next = *index + number(1);
  const bool reads = holes.size() == 2 && call.sort() == element;
  const bool writes =
      holes.size() == 3 && call.sort() == list->sort() && holes[2].sort() == element;
  if (!reads && !writes) return std::nullopt;

  const Term before = take(*index, *list);
  const Term after = drop(next, *list);
  const Terms facts =
      reads ? Terms{equal(take(next, *list), append(before, cons(general, nil(list->sort())))),
                    equal(drop(*index, *list), cons(general, after))}
            : Terms{equal(general, append(before, cons(holes[2], after)))};
  Terms premises = definedness_of(general, laboratory.definitions);
  premises.insert(premises.end(), {less_equal(number(0), *index), less(*index, length(*list))});
  Access access{call[list->index()], call[index->index()], {}};
  for (const Term& fact : facts) {
    const Term law = implication(conjunction(premises), fact);
    if (!laboratory.tester.seem_contradictory(conjuncts(negation(law)), budget::access_trials))
      return std::nullopt;
    access.laws.push_back({law, general});
  }
  return access;
}

}  // namespace

bool is_access(const Term& call, Laboratory& laboratory) {
  return as_access(call, laboratory).has_value();
}

Terms parts_at_counters(const Term& loop, Laboratory& laboratory) {
  const Definition& definition = laboratory.definitions.at(loop.predicate());
  Terms parts;
  for (const Term& call : subterms(definition.body())) {
    const std::optional<Access> access = as_access(call, laboratory);
    if (!access || has_application(access->list) || has_application(access->index) ||
        !definition.is_over_inputs(take(access->index, access->list)))
      continue;
    const Terms arguments = definition.arguments_of(loop);
    for (const auto cut : {take, drop}) {
      const Term part = substitute(cut(access->index, access->list), arguments);
      if (std::ranges::count(parts, part) == 0) parts.push_back(part);
    }
  }
  return parts;
}

bool goes_over_an_array(const Term& claim, Laboratory& laboratory) {
  return std::ranges::any_of(subterms({claim}), [&](const Term& call) {
    return call.is(Op::Call) && !is_access(call, laboratory) &&
           !parts_at_counters(call, laboratory).empty();
  });
}

Conjectures cuts_at_indexes(const Terms& terms, Laboratory& laboratory) {
  const auto has = [&](const Term& claim, Op op) {
    return contains(claim, op) && std::ranges::count(terms, op, &Term::op) > 0;
  };
  Conjectures laws;
  if (std::ranges::none_of(terms, [](const Term& t) { return t.is(Op::Take) || t.is(Op::Drop); }))
    return laws;
  std::set<PredicateId> seen;
  for (const Term& call : terms) {
    if (!call.is(Op::Call) || !seen.insert(call.predicate()).second) continue;
    const std::optional<Access> access = as_access(call, laboratory);
    for (const Conjecture& law : access ? access->laws : Conjectures()) {
      if (has(law.claim, Op::Take) || has(law.claim, Op::Drop)) laws.push_back(law);
    }
  }
  return laws;
}

}  // namespace mlverify::solver
