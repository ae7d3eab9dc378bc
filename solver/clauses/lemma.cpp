#include "solver/clauses/lemma.hpp"

#include "solver/logic/build.hpp"

namespace mlverify::solver {

Term statement(const Lemma& lemma) {
  Terms premises;
  for (const Atom& atom : lemma.atoms) premises.push_back(holds(atom));
  premises.push_back(lemma.guard);
  return implication(conjunction(premises), lemma.fact);
}

}  // namespace mlverify::solver
