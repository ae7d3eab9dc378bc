#include "solver/base/clauses/lemma.hpp"

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {

Term claim_of(const Lemma& lemma) { return implication(lemma.guard, lemma.fact); }

Term statement(const Lemma& lemma) {
  Terms premises;
  for (const Atom& atom : lemma.atoms) premises.push_back(holds(atom));
  premises.push_back(lemma.guard);
  return implication(conjunction(premises), lemma.fact);
}

}  // namespace mlverify::solver
