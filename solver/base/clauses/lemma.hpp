#pragma once

#include "solver/base/clauses/clause.hpp"
#include "solver/base/patterns/pattern.hpp"

namespace mlverify::solver {

/// The way of looking at values that a lemma was guessed in.
enum class View : std::uint8_t {
  Words,
  Integers,
  Bags,
  Sets,
  Measures,
  Products,
  Spacer,
  Induction,
};

/// The samples that a lemma was guessed from, so that a report can show them.
struct SampleTable {
  Terms columns;  // the words of a tuple pattern; for any other guess, the atom's arguments
  std::vector<Terms> rows;              // the value of each column in each sample
  std::vector<patterns::Step> steps{};  // the rewriting that gave the tuple pattern, if any
};

/// For all values of its variables: `atoms` and `guard` imply `fact`.
///
/// An invariant has one atom, whose arguments are the variables 0 to n-1. A variable with a higher
/// number stands for any list element. Lemmas of View::Induction may have any atoms, or none, and
/// speak of total functions through Op::Call.
struct Lemma {
  std::vector<Atom> atoms;
  Term guard;
  Term fact;
  View view = View::Words;
  /// If the lemma was guessed from samples, and the solver was asked to explain itself.
  std::shared_ptr<const SampleTable> table{};
};

/// That the guard implies the fact.
Term claim_of(const Lemma& lemma);
/// The whole lemma as a formula, with its atoms as Op::Holds.
Term statement(const Lemma& lemma);

}  // namespace mlverify::solver
