#include "solver/kernel/kernel.hpp"

#include <algorithm>

#include "solver/kernel/formulas.hpp"

namespace mlverify::solver::kernel {

Term descends(const Terms& lower, const Terms& higher) {
  Term descent = any({});
  if (lower.size() != higher.size()) return descent;
  for (std::size_t i = lower.size(); i-- > 0;) {
    const Term falls = all({lt(lower[i], higher[i]), le(numeral(0), higher[i])});
    descent = descent.is_false() ? falls : any({falls, all({le(lower[i], higher[i]), descent})});
  }
  return descent;
}

void Kernel::check(const Step& step) {
  std::visit([this](const auto& kind) { accept(kind); }, step);
}

std::optional<std::size_t> Kernel::open_goal() const {
  const std::vector<Clause>& clauses = axioms_.system().clauses;
  for (std::size_t number = 0; number < clauses.size(); ++number) {
    if (!clauses[number].head && !proved_goals_.contains(number)) return number;
  }
  return std::nullopt;
}

// Suppose that some claim fails for some values, and take those with the least measure. Then every
// claim holds wherever its measure is lower, and the refutation shows that this cannot be.
void Kernel::accept(const ProveLemmas& step) {
  Induction induction;
  for (const Claim& claim : step.claims) {
    const Terms variables = ordered_variables(claim.formula);
    for (const Term& part : subterms(claim.measure)) {
      require(!part.is(Op::Variable) || std::ranges::count(variables, part) > 0,
              "a measure has a variable that its lemma does not");
    }
    induction.lemmas.push_back({claim.formula, variables, claim.measure});
  }
  std::size_t number = lemmas_.size();
  for (const Claim& claim : step.claims) {
    induction.measure = claim.measure;
    refute(no(claim.formula), claim.refutation, induction, "lemma " + std::to_string(number++));
  }
  lemmas_.insert(lemmas_.end(), induction.lemmas.begin(), induction.lemmas.end());
}

void Kernel::accept(const ProveGoal& step) {
  const std::vector<Clause>& clauses = axioms_.system().clauses;
  require(step.clause < clauses.size() && !clauses[step.clause].head, "there is no such goal");
  refute(premise_of(clauses[step.clause]), step.refutation, {},
         "goal " + std::to_string(step.clause));
  proved_goals_.insert(step.clause);
}

void Kernel::refute(const Term& assumption, const Refutation& refutation,
                    const Induction& induction, const std::string& place) {
  const Solver::Scope scope(solver_);
  solver_.assume(assumption);
  for (const Instance& instance : refutation.instances)
    solver_.assume(formula_of(instance, induction));
  std::size_t number = 0;
  for (const Case& inner : refutation.cases) {
    refute(inner.assumption, inner.refutation, induction,
           place + ", case " + std::to_string(++number));
    solver_.assume(no(inner.assumption));
  }
  if (!solver_.finds_contradiction())
    throw Flaw(place + " does not follow from the instances given");
}

Term Kernel::formula_of(const Instance& instance, const Induction& induction) const {
  if (instance.rule != Rule::Lemma) return axioms_.formula_of(instance);
  if (instance.index < lemmas_.size()) {
    const Lemma& proved = lemmas_[instance.index];
    return Substitution(proved.variables, instance.values)(proved.formula);
  }
  const std::size_t position = instance.index - lemmas_.size();
  require(position < induction.lemmas.size(), "a lemma is used before it is proved");
  const Lemma& hypothesis = induction.lemmas[position];
  Substitution at(hypothesis.variables, instance.values);
  return implies(descends(at(hypothesis.measure), induction.measure), at(hypothesis.formula));
}

}  // namespace mlverify::solver::kernel
