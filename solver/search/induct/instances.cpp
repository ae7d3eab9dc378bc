// No induction scheme is chosen in advance. The hypothesis is the claim at any values, under the
// condition that its measure is lower there, and the theory decides that condition. Matching the
// claim's calls against those of the case then finds the values that the recursion itself uses,
// which gives structural, strong and recursion induction at once (Reynolds and Kuncak, "Induction
// for SMT solvers").
#include "solver/search/induct/instances.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"

namespace mlverify::solver {
namespace {

/// Whether a measure may have decreased by `gap` + 1, as far as the form of that tells.
bool may_decrease(const Term& gap) {
  if (evidently_nonnegative(gap)) return true;
  if (evidently_nonnegative(number(-1) - gap)) return false;
  return std::ranges::any_of(polynomial(gap).summands, [](const auto& summand) {
    const Term& unknown = summand.monomial;
    return !(unknown.is(Op::Length) || unknown.is(Op::Size) || unknown.is(Op::Cells)) ||
           !unknown[0].is(Op::Variable);
  });
}

/// The condition under which a hypothesis is smaller at these values; false if it plainly is not.
Term descent(const Hypothesis& hypothesis, const Terms& values, const Hypothesis& goal,
             Simplifier& simplifier) {
  Term condition = boolean(false);
  for (std::size_t i = goal.tie_breakers.size() + 1; i-- > 0;) {
    const Term& upper = i == 0 ? goal.measure : goal.tie_breakers[i - 1];
    const Term lower =
        substitute(i == 0 ? hypothesis.measure : hypothesis.tie_breakers[i - 1], values);
    const Term gap = simplifier.rewrite(upper - lower);
    const Term tie =
        gap == number(0) ? conjunction({equal(lower, upper), condition}) : boolean(false);
    const Term is_bounded = upper.is(Op::Depth) ? boolean(true) : less_equal(number(0), upper);
    condition = may_decrease(gap - number(1)) ? conjunction({less(lower, upper), is_bounded}) : tie;
  }
  return condition;
}

/// Whether the case has a call that the claim is about at these values, and not just one of the
/// observers that the claim applies to its variables. Only then is it worth asking whether the
/// result of some call is smaller.
bool is_called_for(const Term& claim, const Terms& values, const Ground& ground) {
  const Terms outermost = outermost_applications(claim);
  Terms calls = subterms({claim});
  std::erase_if(calls, [](const Term& term) { return !is_application(term); });
  Terms subjects = calls;
  std::erase_if(subjects, [&](const Term& call) {
    return is_flat(call) && std::ranges::count(outermost, call) > 0 && !call.sort().is_recursive();
  });
  return std::ranges::any_of(subjects.empty() ? calls : subjects, [&](const Term& call) {
    return !matches(call, values, ground).empty();
  });
}

/// A recursion extends both containers that a witness compares, or neither.
bool compares_alike(const Term& claim, const Terms& values, const Definitions& definitions) {
  return std::ranges::all_of(subterms({claim}), [&](const Term& call) {
    if (!call.is(Op::Call) || !definitions.at(call.predicate()).sought || call[0].sort().is_list())
      return true;
    return substitute(call[0], values).is(Op::Construct) ==
           substitute(call[1], values).is(Op::Construct);
  });
}

/// A claim about `x :: l` is wanted for the list that a split has made of `l`. The calls on that
/// have been unfolded, so no match finds it.
std::vector<Terms> shorter_lists(const Term& claim, const Term& measure, const Terms& parts) {
  std::vector<Terms> found;
  for (const Term& list : subterms({claim})) {
    if (!list.is(Op::Construct) || !list.sort().is_list() || list.is_value() || !is_flat(list) ||
        !contains(measure, tail(list)))
      continue;
    for (std::size_t i = 0; i + 1 < parts.size(); ++i) {
      if (parts[i].sort() != list[0].sort() || parts[i + 1].sort() != list[1].sort()) continue;
      Terms& values = found.emplace_back(claim.variable_bound());
      values[list[0].index()] = parts[i];
      values[list[1].index()] = parts[i + 1];
    }
  }
  return found;
}

/// The patterns that say which instances are wanted: the atom whose derivation must be lower, or
/// the calls that have all the variables.
Terms leaders_among(const Terms& patterns, const Term& claim, const Term& measure) {
  Terms leading = patterns;
  std::erase_if(leading, [&](const Term& pattern) {
    if (!measure.is(Op::Depth)) return variables_of(pattern).size() < variables_of(claim).size();
    return !pattern.is(Op::Holds) || pattern.predicate() != measure.predicate();
  });
  const bool suffice =
      measure.is(Op::Depth) ? !leading.empty() : std::ranges::any_of(leading, is_flat);
  return suffice ? leading : patterns;
}

/// Matches of one application of the claim, then extended by those of the others where they fit.
std::vector<Terms> partial_matches(const Term& claim, const Term& measure, const Ground& ground) {
  Terms patterns = subterms({claim});
  std::erase_if(patterns, [](const Term& term) {
    return !is_application(term) && !(term.is(Op::Count) && has_application(term));
  });
  std::vector<Terms> found;
  const auto add_all = [&](const std::vector<Terms>& more) {
    for (const Terms& values : more) {
      if (found.size() < 8 * budget::most_instances_of_a_claim &&
          std::ranges::count(found, values) == 0)
        found.push_back(values);
    }
  };
  for (const Term& pattern : leaders_among(patterns, claim, measure))
    add_all(matches(pattern, Terms(claim.variable_bound()), ground));
  std::size_t extended = 0;
  while (extended < found.size()) {
    const Terms values = found[extended++];
    for (const Term& pattern : patterns) {
      const auto is_open = [&](const Term& unknown) { return !values[unknown.index()]; };
      if (std::ranges::any_of(variables_of(pattern), is_open))
        add_all(matches(pattern, values, ground));
    }
  }
  std::ranges::stable_sort(found, {},
                           [](const Terms& values) { return std::ranges::count(values, Term()); });
  return found;
}

}  // namespace

std::vector<Instance> lemma_instances(const Usable& lemma, const Theorems& theorems,
                                      const Ground& ground) {
  std::vector<Instance> instances;
  if (lemma.values) instances.push_back({lemma.theorem, *lemma.values});
  std::vector<Terms> triggers = lemma.triggers;
  std::ranges::copy(lemma.quotient_triggers, std::back_inserter(triggers));
  for (const Terms& trigger : triggers) {
    const std::size_t own = theorems[lemma.theorem].claim.variable_bound();
    std::vector<Terms> partial{Terms(own)};
    for (const Term& pattern : trigger) {
      std::vector<Terms> next;
      for (Terms& values : partial) {
        values.resize(std::max(own, pattern.variable_bound()));
        for (Terms& more : matches(pattern, values, ground)) {
          more.resize(own);
          if (next.size() < budget::most_instances_of_a_claim &&
              std::ranges::count(next, more) == 0)
            next.push_back(std::move(more));
        }
      }
      partial = std::move(next);
    }
    if (std::ranges::count(lemma.triggers, trigger) == 0) {
      std::erase_if(partial, [](const Terms& values) {
        return std::ranges::none_of(values, [](const Term& v) { return v && v.is(Op::Divide); });
      });
    }
    for (Terms& values : partial) instances.push_back({lemma.theorem, std::move(values)});
  }
  return instances;
}

std::vector<Instance> hypothesis_instances(const Hypothesis& hypothesis, const Hypothesis& goal,
                                           const Terms& parts, const Theorems& theorems,
                                           const Definitions& definitions, const Ground& ground,
                                           Simplifier& simplifier) {
  const Term& claim = theorems[hypothesis.theorem].claim;
  const Terms own = variables_of(theorems[goal.theorem].claim);
  const Terms unknowns = variables_of(claim);
  std::vector<Terms> candidates = partial_matches(claim, hypothesis.measure, ground);
  for (const Term& unknown : variables_of(hypothesis.measure)) {  // structural induction
    for (const Term& part : parts) {
      if (part.sort() != unknown.sort() || !part.sort().is_recursive() ||
          hypothesis.measure.is(Op::Depth))
        continue;
      candidates.emplace_back(claim.variable_bound())[unknown.index()] = part;
    }
  }
  std::ranges::move(shorter_lists(claim, hypothesis.measure, parts),
                    std::back_inserter(candidates));

  // What all recursions pass on as it is, such as an environment, is wanted as it is.
  Terms inert = hypothesis.theorem == goal.theorem ? own : Terms();
  std::erase_if(inert, [&](const Term& unknown) {
    return contains(goal.measure, unknown) || !is_inert(unknown, claim, definitions);
  });

  std::vector<Instance> instances;
  std::size_t doubtful = 0;
  for (Terms& values : candidates) {
    for (const Term& unknown : unknowns) {  // what no match determines stays as it is in the goal
      Term& value = values[unknown.index()];
      if (!value)
        value = std::ranges::count(own, unknown) > 0 ? unknown : default_value(unknown.sort());
      value = simplifier.rewrite(value);
    }
    if (!compares_alike(claim, values, definitions)) continue;
    const auto is_changed = [&](const Term& kept) {
      return values[kept.index()] != simplifier.rewrite(kept);
    };
    if (std::ranges::any_of(inert, is_changed)) continue;
    const Term lower = substitute(hypothesis.measure, values);
    const bool is_doubtful = has_application(lower) && !lower.is(Op::Depth);
    if (has_application(lower) && !is_called_for(claim, values, ground)) continue;
    if (is_doubtful && doubtful == budget::most_doubtful) continue;
    Instance instance{hypothesis.theorem, values, descent(hypothesis, values, goal, simplifier)};
    if (instance.condition.is_false()) continue;
    if (instances.size() == budget::most_instances_of_a_claim ||
        std::ranges::count(instances, instance) > 0)
      continue;
    instances.push_back(std::move(instance));
    doubtful += is_doubtful ? 1 : 0;
  }
  return instances;
}

}  // namespace mlverify::solver
