#include "solver/deduce/proof/theorem.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/kernel/formulas.hpp"

namespace mlverify::solver {

void Sketch::add(Sketch other) {
  std::ranges::move(other.instances, std::back_inserter(instances));
  std::ranges::move(other.axioms, std::back_inserter(axioms));
  std::ranges::move(other.terms, std::back_inserter(terms));
  std::ranges::move(other.cases, std::back_inserter(cases));
}

Term Renaming::operator()(const Term& term) {
  if (!term || term.variable_bound() == 0) return term;
  if (term.is(Op::Variable))
    return term.index() < values.size() && values[term.index()] ? values[term.index()] : term;
  if (const auto known = images_.find(term); known != images_.end()) return known->second;
  Terms arguments = (*this)(term.arguments());
  return images_[term] =
             arguments == term.arguments() ? term : Term(term.symbol(), std::move(arguments));
}

Terms Renaming::operator()(const Terms& terms) {
  Terms images;
  images.reserve(terms.size());
  for (const Term& term : terms) images.push_back((*this)(term));
  return images;
}

Sketch Renaming::operator()(Sketch sketch) {
  for (Instance& instance : sketch.instances)
    instance = {instance.theorem, (*this)(instance.values)};
  for (kernel::Instance& axiom : sketch.axioms) axiom.values = (*this)(axiom.values);
  sketch.terms = (*this)(sketch.terms);
  for (auto& [assumption, inner] : sketch.cases) {
    assumption = (*this)(assumption);
    inner = (*this)(std::move(inner));
  }
  return sketch;
}

TheoremId Theorems::add(Theorem theorem) {
  all_.push_back(std::move(theorem));
  return all_.size() - 1;
}

TheoremId Theorems::add(Lemma lemma) {
  const Term claim = claim_of(lemma);
  Term statement = claim;
  for (const Atom& atom : lemma.atoms) statement = kernel::implies(holds(atom), statement);
  return add({.statement = statement, .lemma = std::move(lemma), .claim = claim});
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
