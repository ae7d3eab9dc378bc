#include "solver/induct/instances.hpp"

#include <algorithm>

#include "solver/induct/definitions.hpp"
#include "solver/logic/build.hpp"
#include "solver/logic/polynomial.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_instances = 16;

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

/// Matches of one application of the claim, then extended by those of the others where they fit.
std::vector<Terms> partial_matches(const Term& claim, const Ground& ground) {
  Terms patterns = subterms({claim});
  std::erase_if(patterns, [](const Term& term) { return !is_application(term); });
  std::vector<Terms> found;
  const auto add_all = [&](const std::vector<Terms>& more) {
    for (const Terms& values : more) {
      if (found.size() < 8 * most_instances && std::ranges::count(found, values) == 0)
        found.push_back(values);
    }
  };
  for (const Term& pattern : patterns)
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
  for (const Terms& trigger : lemma.triggers) {
    std::vector<Terms> partial{Terms(theorems[lemma.theorem].claim.variable_bound())};
    for (const Term& pattern : trigger) {
      std::vector<Terms> next;
      for (const Terms& values : partial)
        std::ranges::move(matches(pattern, values, ground), std::back_inserter(next));
      next.resize(std::min(next.size(), most_instances));
      partial = std::move(next);
    }
    for (Terms& values : partial) instances.push_back({lemma.theorem, std::move(values)});
  }
  return instances;
}

std::vector<Instance> hypothesis_instances(const Hypothesis& hypothesis, const Hypothesis& goal,
                                           const Terms& parts, const Theorems& theorems,
                                           const Ground& ground, Simplifier& simplifier) {
  const Term& claim = theorems[hypothesis.theorem].claim;
  const Terms own = variables_of(theorems[goal.theorem].claim);
  const Terms unknowns = variables_of(claim);
  std::vector<Terms> candidates = partial_matches(claim, ground);
  for (const Term& unknown : variables_of(hypothesis.measure)) {  // structural induction
    for (const Term& part : parts) {
      if (part.sort() != unknown.sort() || !part.sort().is_recursive()) continue;
      candidates.emplace_back(claim.variable_bound())[unknown.index()] = part;
    }
  }

  std::vector<Instance> instances;
  for (Terms& values : candidates) {
    for (const Term& unknown : unknowns) {  // what no match determines stays as it is in the goal
      Term& value = values[unknown.index()];
      if (!value)
        value = std::ranges::count(own, unknown) > 0 ? unknown : default_value(unknown.sort());
      value = simplifier.rewrite(value);
    }
    const Term lower = substitute(hypothesis.measure, values);
    if (!may_decrease(simplifier.rewrite(goal.measure - lower - number(1)))) continue;
    Instance instance{
        hypothesis.theorem, values,
        conjunction({less(lower, goal.measure), less_equal(number(0), goal.measure)})};
    if (instances.size() < most_instances && std::ranges::count(instances, instance) == 0)
      instances.push_back(std::move(instance));
  }
  return instances;
}

}  // namespace mlverify::solver
