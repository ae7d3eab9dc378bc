// Some lemmas are needed again and again, and are cheaper to test than to learn. Others restate the
// claim so that an induction can get hold of it: with fewer premises the hypothesis applies more
// often, and with a variable for a result there is something to take apart.
#include "solver/search/induct/guess/variants.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/word.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/matching.hpp"

namespace mlverify::solver {
namespace {

/// The one position at which two calls differ, if they have numbers there.
std::optional<std::size_t> sole_difference(const Term& a, const Term& b) {
  if (!a.is(Op::Call) || a.symbol() != b.symbol() || a.sort().is_data()) return std::nullopt;
  std::optional<std::size_t> found;
  for (std::size_t i = 0; i < a.arguments().size(); ++i) {
    if (a[i] == b[i]) continue;
    if (found || !a[i].sort().is_int() || (a[i] - b[i]).is_value()) return std::nullopt;
    found = i;
  }
  return found;
}

Term monotonicity(const Term& call, std::size_t position, bool grows,
                  const Definitions& definitions) {
  Terms arguments;
  for (const Term& part : call.arguments())
    arguments.push_back(variable(arguments.size(), part.sort()));
  const Term low(call.symbol(), arguments);
  arguments[position] = variable(arguments.size(), Sort::integer());
  const Term high(call.symbol(), arguments);
  const Term& lesser = grows ? low : high;
  const Term& greater = grows ? high : low;
  const Term fact =
      call.sort().is_int() ? less_equal(lesser, greater) : implication(lesser, greater);
  Terms premises = definedness_of(fact, definitions);
  premises.push_back(less_equal(low[position], high[position]));
  return implication(conjunction(premises), fact);
}

}  // namespace

Conjectures without_idle_premises(const Term& claim, Laboratory& laboratory) {
  const Terms all = conjuncts(negation(claim));
  Terms facts = all;
  if (std::ranges::count_if(all, has_application) < 2) return {};
  for (std::size_t i = all.size(); i-- > 0;) {
    const Term& fact = all[i];
    if (!has_application(fact) && !contains(fact, Op::Size)) continue;
    Terms fewer = facts;
    std::erase(fewer, fact);
    const Terms defined = definedness_of(conjunction(fewer), laboratory.definitions);
    if (std::ranges::count(defined, fact) == 0 && has_application(conjunction(fewer)) &&
        laboratory.tester.seem_contradictory(fewer, budget::many_trials))
      facts = std::move(fewer);
  }
  // That one of two lists need not be sorted is more often a miss of the tests than true.
  const Terms kept = facts;
  facts = all;
  std::erase_if(facts, [&](const Term& fact) {
    return std::ranges::none_of(kept, [&](const Term& other) {
      return other == fact ||
             (fact.is(Op::Call) && other.symbol() == fact.symbol() && is_flat(fact));
    });
  });
  if (facts.size() == all.size()) return {};
  return {{.claim = negation(conjunction(facts)), .special_case = Terms()}};
}

Conjectures for_any_result(const Term& claim, Laboratory& laboratory) {
  for (const Term& call : subterms({claim})) {
    if (!call.is(Op::Call) || !call.sort().is_recursive() ||
        !definedness_of(call, laboratory.definitions).empty())
      continue;
    const Term general = replace(claim, {{call, variable(claim.variable_bound(), call.sort())}});
    const auto is_left = [&](const Term& used) { return contains(general, used); };
    if (!has_application(general) || std::ranges::any_of(variables_of(call), is_left) ||
        !laboratory.tester.seem_contradictory(conjuncts(negation(general)), budget::many_trials))
      continue;
    Terms values(claim.variable_bound());
    values.push_back(call);
    return {{.claim = general, .special_case = values}};
  }
  return {};
}

Conjectures from_the_end(const Term& claim, const Definitions& definitions) {
  for (const Term& call : subterms({claim})) {
    if (!is_application(call)) continue;
    const std::vector<Role> roles = roles_in(call, definitions);
    if (std::ranges::count(roles, Role::Accumulator) == 0) continue;
    for (std::size_t i = 0; i < roles.size(); ++i) {
      if (roles[i] != Role::Consumed || !call[i].is(Op::Variable) || !call[i].sort().is_list())
        continue;
      Terms values(call[i].variable_bound());
      values.back() = reverse(call[i]);
      return {{.claim = substitute(claim, values), .special_case = values}};
    }
  }
  return {};
}

Conjectures seams(const Terms& terms, Laboratory& laboratory) {
  for (const Term& call : terms) {
    if (!call.is(Op::Call) || !call.sort().is_bool() || call.arguments().size() != 1 ||
        !call[0].is(Op::Append))
      continue;
    const Term a = variable(0, call[0].sort());
    const Term b = variable(1, a.sort());
    const auto test = [&](const Term& list) { return Term(call.symbol(), {list}); };
    const Term seam =
        disjunction({is_nil(a), is_nil(b), test(cons(last(a), cons(head(b), nil(a.sort()))))});
    const auto seems_true = [&](const Term& rest) {
      return laboratory.tester.seem_contradictory(
          {distinct(test(append(a, b)), conjunction({test(a), test(b), rest}))});
    };
    if (definedness_of(call, laboratory.definitions).empty() && seems_true(seam) &&
        !seems_true(boolean(true)))
      return {
          {equal(test(append(a, b)), conjunction({test(a), test(b), seam})), test(append(a, b))}};
  }
  return {};
}

Conjectures monotonicities(const Terms& terms, Laboratory& laboratory) {
  Conjectures found;
  TermSet tried;
  for (const Term& a : terms) {
    for (const Term& b : a.is(Op::Call) ? terms : Terms()) {
      const std::optional<std::size_t> position = sole_difference(a, b);
      for (const bool grows : {true, false}) {
        const Term claim =
            position ? monotonicity(a, *position, grows, laboratory.definitions) : Term();
        if (claim && tried.insert(claim).second &&
            laboratory.tester.seem_contradictory(conjuncts(negation(claim))))
          found.push_back({claim});
      }
    }
  }
  return found;
}

std::optional<SortedPair> as_sorted_pair(const Term& claim, Laboratory& laboratory) {
  Terms premises = conjuncts(negation(claim));
  const auto denial = std::ranges::find_if(premises, [](const Term& fact) {
    return fact.is(Op::Not) && fact[0].is(Op::Equal) && fact[0][0].sort().is_list() &&
           is_ordered(fact[0][0].sort().datatype->element()) &&
           std::ranges::all_of(fact[0].arguments(), is_application);
  });
  if (denial == premises.end()) return std::nullopt;
  SortedPair pair{(*denial)[0][0], (*denial)[0][1], {}};
  premises.erase(denial);
  const Term x = variable(claim.variable_bound(), pair.a.sort().datatype->element());
  for (const Term& fact :
       {sorted(pair.a), sorted(pair.b), equal(count(x, pair.a), count(x, pair.b))}) {
    Terms own = premises;
    std::erase_if(own, [&](const Term& premise) {
      return is_definedness(premise) &&
             std::ranges::count(definedness_of(fact, laboratory.definitions), premise) == 0;
    });
    pair.parts.push_back(implication(conjunction(own), fact));
    if (!laboratory.tester.seem_contradictory(conjuncts(negation(pair.parts.back()))))
      return std::nullopt;
  }
  return pair;
}

}  // namespace mlverify::solver
