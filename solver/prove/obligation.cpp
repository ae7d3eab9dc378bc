#include "solver/prove/obligation.hpp"

#include "solver/logic/build.hpp"

namespace mlverify::solver {

TheoremId add_theorem(Theorems& theorems, Lemma lemma) {
  Term claim = implication(lemma.guard, lemma.fact);
  theorems.push_back({std::move(lemma), std::move(claim)});
  return theorems.size() - 1;
}

TheoremId add_technical_theorem(Theorems& theorems, std::vector<Obligation> proof) {
  const TheoremId id = add_theorem(theorems, {{}, boolean(true), boolean(true), View::Induction});
  theorems[id].proof = std::move(proof);
  theorems[id].is_technical = true;
  return id;
}

Term formula_of(const Instance& instance, const Theorems& theorems) {
  const Term claim = substitute(theorems[instance.theorem].claim, instance.values);
  return instance.condition ? implication(instance.condition, claim) : claim;
}

Term open_variable(const Instance& instance, const Theorems& theorems) {
  const Term& claim = theorems[instance.theorem].claim;
  if (claim.variable_bound() <= instance.values.size()) return {};
  for (const Term& used : variables_of(claim)) {
    if (used.index() == instance.values.size()) return used;
  }
  return {};
}

}  // namespace mlverify::solver
