#include "solver/induct/closed_form.hpp"

#include <algorithm>

#include "solver/logic/build.hpp"
#include "solver/prove/discharge.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t heaviest_form = 120;

bool mentions(const Term& term, const Terms& unknowns) {
  return std::ranges::any_of(unknowns,
                             [&](const Term& unknown) { return contains(term, unknown); });
}

/// The value of `output` that the claims force, as far as their form shows it; else null.
Term solve_output(const Term& output, const Terms& claims, const Terms& outputs) {
  if (output.sort().is_bool()) {
    Terms when_true;
    for (const Term& claim : claims) {
      if (contains(claim, output)) when_true.push_back(replace(claim, {{output, boolean(true)}}));
    }
    return conjunction(when_true);
  }
  Terms unused_laws;
  Simplifier simplifier(unused_laws);
  simplifier.absorb(claims, [&](const Term& unknown) { return unknown != output; });
  simplifier.forget_facts();
  const Term value = simplifier.rewrite(output);
  return mentions(value, outputs) ? Term() : value;
}

}  // namespace

bool find_closed_form(Definition& definition, Checker& checker) {
  const std::vector<TheoremId>& invariants = checker.invariants(definition.predicate);
  const Terms outputs = outputs_of(definition.parameters, definition.mode);
  Obligation forced{.title = "the invariants give the outputs in closed form"};
  Terms claims;
  for (const TheoremId id : invariants) {
    forced.hypotheses.push_back({id, definition.parameters});
    if (!open_variable(forced.hypotheses.back(), checker.theorems))
      claims.push_back(checker.theorems[id].claim);
  }
  Branch form;
  Terms arguments = definition.parameters;
  Terms equations;
  for (const Term& output : outputs) {
    const Term value = solve_output(output, claims, outputs);
    // Cuts are harder to reason about by induction than the recursion that they stand for.
    if (!value || mentions(value, outputs) || contains(value, Op::Take) ||
        contains(value, Op::Drop))
      return false;
    form.results.push_back(arguments[output.index()] = value);
    equations.push_back(equal(output, value));
  }
  forced.facts = {negation(conjunction(equations))};
  if (!discharge(forced, checker.theorems, checker.theory)) return false;

  Terms residue;
  for (const TheoremId id : invariants) {
    Obligation implied{.title = "", .facts = residue, .conclusion = Instance{id, arguments}};
    const Term element = open_variable(*implied.conclusion, checker.theorems);
    if (element) implied.conclusion->values.push_back(element);
    if (discharge(implied, checker.theorems, checker.theory)) continue;
    if (element) return false;
    residue.push_back(formula_of(*implied.conclusion, checker.theorems));
  }
  form.guard = conjunction(residue);
  definition.closed_form = std::move(form);
  definition.rests_on = invariants;
  if (!outputs.empty())
    definition.rests_on.push_back(add_technical_theorem(checker.theorems, {forced}));
  return true;
}

void fold_branches(Definition& definition) {
  if (!definition.is_total || definition.is_recursive) return;
  Terms results = definition.branches.back().results;
  for (std::size_t i = definition.branches.size() - 1; i-- > 0;) {
    const Branch& branch = definition.branches[i];
    for (std::size_t k = 0; k < results.size(); ++k)
      results[k] = ite(branch.guard, branch.results[k], results[k]);
  }
  if (std::ranges::all_of(results,
                          [](const Term& result) { return result.weight() <= heaviest_form; })) {
    definition.closed_form = Branch{definition.domain, std::move(results), {}, {}};
  }
}

}  // namespace mlverify::solver
