// If a predicate's invariants fix its outputs, as `r = rev a @ b` does, every atom of it implies
// that equation. If it is also total, the equation implies the atom. So the predicate can be
// replaced by built-in operations, whose laws the theory knows with no induction. This is how the
// patterns that the learner finds help the proofs of other claims.
#include "solver/search/induct/define/closed_form.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/check/discharge.hpp"
#include "solver/kernel/formulas.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/functions.hpp"
#include "solver/search/induct/define/totality.hpp"

namespace mlverify::solver {
namespace {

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
    // That an element occurs in a list makes it needless to say that the list is not empty.
    const Terms parts = conjuncts(conjunction(when_true));
    when_true = parts;
    std::erase_if(when_true, [&](const Term& part) {
      return part.is(Op::Not) && part[0].is(Op::Equal) && part[0][0].sort().is_list() &&
             part[0][1] == nil(part[0][0].sort()) &&
             std::ranges::any_of(parts, [&](const Term& other) {
               return other.is(Op::LessEqual) && other[0] == number(1) && other[1].is(Op::Count) &&
                      other[1][1] == part[0][0];
             });
    });
    return conjunction(when_true);
  }
  Terms unused_laws;
  Simplifier simplifier(unused_laws);
  simplifier.absorb(claims, [&](const Term& unknown) { return unknown != output; });
  simplifier.forget_facts();
  const Term value = simplifier.rewrite(output);
  return mentions(value, outputs) ? Term() : value;
}

/// That the predicate holds only where the form's guard does, and only with its results.
Term meaning_of(const Definition& definition) {
  const Terms outputs = outputs_of(definition.parameters, definition.mode);
  return kernel::implies(
      holds({definition.predicate, definition.parameters}),
      kernel::all({definition.closed_form->guard, definition.calls_equal(outputs)}));
}

/// Sets the closed form and the meaning that the invariants force, if they force the outputs.
bool read_invariants(Definition& definition, Checker& checker) {
  const std::vector<TheoremId>& invariants = checker.invariants(definition.predicate);
  const Terms outputs = outputs_of(definition.parameters, definition.mode);
  Obligation forced;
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
  Sketch sketch = sketch_of(forced, checker.theorems);

  Terms residue;
  for (const TheoremId id : invariants) {
    Obligation implied{.facts = residue, .conclusion = Instance{id, arguments}};
    const Term element = open_variable(*implied.conclusion, checker.theorems);
    if (element) implied.conclusion->values.push_back(element);
    if (discharge(implied, checker.theorems, checker.theory)) continue;
    if (element) return false;
    residue.push_back(formula_of(*implied.conclusion, checker.theorems));
    sketch.instances.push_back(*implied.conclusion);
  }
  form.guard = conjunction(residue);
  definition.closed_form = std::move(form);
  definition.meaning = checker.theorems.add({meaning_of(definition), std::move(sketch)});
  return true;
}

}  // namespace

bool find_closed_form(PredicateId predicate, const DerivedSystem& system, const Dependencies& graph,
                      Definitions& definitions, Checker& checker) {
  Definition& definition = definitions.at(predicate);
  const Definition blank = definition;
  if (read_invariants(definition, checker)) {
    read_component({predicate}, system, graph, definitions, checker.theorems);
    if (prove_total({predicate}, {{predicate, definition.closed_form->guard}}, definitions,
                    checker))
      return true;
  }
  definition = blank;
  return false;
}

void fold_branches(Definition& definition, Theorems& theorems) {
  if (!definition.is_total || definition.is_recursive) return;
  Terms results = definition.branches.back().results;
  for (std::size_t i = definition.branches.size() - 1; i-- > 0;) {
    const Branch& branch = definition.branches[i];
    for (std::size_t k = 0; k < results.size(); ++k)
      results[k] = ite(branch.guard, branch.results[k], results[k]);
  }
  if (std::ranges::any_of(
          results, [](const Term& result) { return result.weight() > budget::heaviest_form; }))
    return;
  Sketch sketch{{{*definition.meaning}, {*definition.existence}, {definition.coverage}}};
  for (const Branch& branch : definition.branches) sketch.instances.push_back({branch.equation});
  definition.closed_form = Branch{definition.domain, std::move(results), {}, {}};
  definition.meaning = theorems.add({meaning_of(definition), sketch});
  const Term atom = holds({definition.predicate, definition.resolved(definition.parameters)});
  definition.existence = theorems.add({kernel::implies(definition.domain, atom), sketch});
}

}  // namespace mlverify::solver
