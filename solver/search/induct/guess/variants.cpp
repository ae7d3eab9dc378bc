// Some lemmas are needed again and again, and are cheaper to test than to learn. Others restate the
// claim so that an induction can get hold of it: with fewer premises the hypothesis applies more
// often, and with a variable for a result there is something to take apart.
#include "solver/search/induct/guess/variants.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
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

/// The facts, with each conditional that they decide replaced by its branch.
Terms with_decided_branches(const Terms& facts) {
  const auto is_known = [&](const Term& condition) {
    return std::ranges::all_of(conjuncts(condition), [&](const Term& part) {
      return std::ranges::count(facts, part) > 0 ||
             (part.is(Op::LessEqual) && evidently_nonnegative(part[1] - part[0]));
    });
  };
  TermMap<Term> branches;
  for (const Term& term : subterms(facts)) {
    if (term.is(Op::Ite) && is_known(term[0])) branches[term] = term[1];
    if (term.is(Op::Ite) && is_known(negation(term[0]))) branches[term] = term[2];
  }
  return branches.empty() ? facts : conjuncts(replace(conjunction(facts), branches));
}

/// A variable that occurs only as the one field of some constructor, as a given environment does
/// among those that the program builds, gives way to one for the whole value.
Conjecture unwrapped(const Term& claim, Tester& tester) {
  Term general = claim;
  Terms values;
  for (const Term& part : subterms({claim})) {
    if (!part.is(Op::Construct) || !part.sort().is_recursive() || part.arguments().size() != 1 ||
        !part[0].is(Op::Variable) || part[0].sort() == part.sort())
      continue;
    const std::size_t index = std::max<std::size_t>(claim.variable_bound(), values.size());
    const Term wider = replace(general, {{part, variable(index, part.sort())}});
    if (contains(wider, part[0]) ||
        !tester.seem_contradictory(conjuncts(negation(wider)), budget::many_trials))
      continue;
    general = wider;
    values.resize(index);
    values.push_back(part);
  }
  return {.claim = general, .special_case = values};
}

/// An argument, or its fields if it is a tuple, with `state` in place of `first`.
Term restarted(const Term& argument, const Term& first, const Term& state) {
  if (argument == first) return state;
  if (!argument.is(Op::Construct) || !argument.sort().is_record()) return argument;
  Terms fields = argument.arguments();
  for (Term& field : fields) field = restarted(field, first, state);
  return construct(argument.constructor(), std::move(fields));
}

/// The claim with `state` wherever a changing argument starts at `first`, and in how many
/// functions.
std::pair<Term, std::size_t> restarted(const Term& claim, const Term& first, const Term& state,
                                       const Definitions& definitions) {
  TermMap<Term> images;
  std::set<PredicateId> functions;
  for (const Term& call : subterms({claim})) {
    if (!is_application(call)) continue;
    const std::vector<Role> roles = roles_in(call, definitions);
    Terms arguments;
    for (std::size_t i = 0; i < roles.size(); ++i) {
      const Term part = replace(call[i], images);
      arguments.push_back(roles[i] == Role::Fixed ? part : restarted(part, first, state));
      if (arguments.back() != part) functions.insert(call.predicate());
    }
    images[call] = Term(call.symbol(), std::move(arguments));
  }
  return {replace(claim, images), functions.size()};
}

/// What a state may have to satisfy, the weakest first: a counter stays between its start and some
/// constant of the functions.
Terms ranges_of(const Term& state, const Term& first, const Term& claim,
                const Definitions& definitions) {
  Terms ranges{boolean(true)};
  if (!state.sort().is_int()) return ranges;
  ranges.push_back(less_equal(first, state));
  std::set<Integer, std::greater<>> limits;
  for (const Term& call : subterms({claim})) {
    for (const Term& part :
         is_application(call) ? subterms(definitions.at(call.predicate()).body()) : Terms()) {
      if (part.is(Op::Number) && part.number() > first.number()) limits.insert(part.number());
    }
  }
  for (const Integer& limit : limits)
    ranges.push_back(conjunction({ranges[1], less_equal(state, number(limit))}));
  return ranges;
}

}  // namespace

Conjectures from_any_common_start(const Term& claim, Laboratory& laboratory) {
  for (const Term& first : subterms({claim})) {
    if (!first.is_value() || first.sort().is_record()) continue;
    const Term state = variable(claim.variable_bound(), first.sort());
    const auto [general, functions] = restarted(claim, first, state, laboratory.definitions);
    for (const Term& range :
         functions < 2 ? Terms() : ranges_of(state, first, claim, laboratory.definitions)) {
      const Term wider = implication(range, general);
      if (!laboratory.tester.seem_contradictory(conjuncts(negation(wider)), budget::many_trials))
        continue;
      Terms values(claim.variable_bound());
      values.push_back(first);
      return {{.claim = wider, .special_case = values}};
    }
  }
  return {};
}

Conjectures without_idle_premises(const Term& claim, Laboratory& laboratory) {
  const Terms given = conjuncts(negation(claim));
  const Terms all = with_decided_branches(given);
  Terms facts = all;
  const bool has_several_calls = std::ranges::count_if(all, has_application) > 1;
  for (std::size_t i = all.size(); has_several_calls && i-- > 0;) {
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
  const Conjecture lean =
      unwrapped(facts == given ? claim : negation(conjunction(facts)), laboratory.tester);
  return lean.claim == claim ? Conjectures() : Conjectures{lean};
}

Conjectures congruences(const Term& agreement, const Terms& terms, Laboratory& laboratory) {
  Conjectures found;
  for (const Term& call : terms) {
    if (!call.is(Op::Call) || !definedness_of(call, laboratory.definitions).empty()) continue;
    const std::vector<Role> roles = roles_in(call, laboratory.definitions);
    for (std::size_t i = 0; i < roles.size(); ++i) {
      if (roles[i] != Role::Accumulator || call[i].sort() != variables_of(agreement)[0].sort())
        continue;
      const auto at = [&](std::size_t container) {
        Terms arguments;
        for (const Term& part : call.arguments())
          arguments.push_back(
              variable(arguments.size() == i ? container : 2 + arguments.size(), part.sort()));
        return Term(call.symbol(), std::move(arguments));
      };
      const Term same = equal(at(0), at(1));
      const Term claim = implication(agreement, same);
      if (std::ranges::count(found, claim, &Conjecture::claim) == 0 &&
          laboratory.tester.seem_contradictory({agreement, negation(same)}))
        found.push_back({claim, same});
    }
  }
  return found;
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

Conjectures on_one_side(const Term& claim, Laboratory& laboratory) {
  const Terms facts = conjuncts(negation(claim));
  for (std::size_t i = 0; i < facts.size(); ++i) {
    if (!facts[i].is(Op::Equal) || !has_application(facts[i]) || !facts[i][1].is_value()) continue;
    Terms wider = facts;
    Term result = facts[i][0];
    Term value = facts[i][1];
    if (value.arguments().size() == 1) {  // as in `Some 0`
      wider.push_back(is(value.constructor(), result));
      result = select(value.constructor(), 0, result);
      value = Term(value[0]);
    }
    if (!value.sort().is_int()) continue;
    for (const Term& side : {less_equal(result, value), less_equal(value, result)}) {
      wider[i] = side;
      if (!laboratory.tester.seem_contradictory(wider, budget::many_trials)) continue;
      return {
          {.claim = negation(conjunction(wider)), .special_case = Terms(claim.variable_bound())}};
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
