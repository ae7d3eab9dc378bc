#pragma once

#include "solver/base/clauses/lemma.hpp"
#include "solver/deduce/simplify/modes.hpp"

namespace mlverify::solver {

/// How hard the learners try. Each level includes the ones before it.
enum class Effort : std::uint8_t {
  Patterns,   // one pattern and the affine equalities, for each value of the flags and tags
  Guards,     // any one guard; multisets, counts and products
  Pairs,      // pairs of guards, conjunctions of patterns, sets, sums and sortedness
  Everything  // lists cut at a number, first and last elements, parity, heights
};

/// A formula that may serve as a guard or a fact, and the view that it belongs to.
struct Feature {
  Term formula;
  View view = View::Integers;
  bool is_guard = true;
};

/// What lemmas about one predicate can be made of. Terms about inputs come before those about
/// outputs, so that equations are solved for the outputs.
struct Vocabulary {
  Term element{};            // if set, the variable that stands for any element
  std::vector<Terms> words;  // the list-valued terms, one set for each sort
  Terms integers;
  std::size_t input_integers = 0;  // how many of `integers` are plain inputs
  std::vector<Feature> features;
};

/// The predicate whose lemmas are wanted, and the clauses whose conditions make good guards.
struct Subject {
  PredicateId id = 0;
  Terms parameters;
  Mode mode;
  std::vector<const Clause*> clauses;
  std::vector<std::int64_t> constants;
};

/// The vocabulary over the parameters alone, then one for each sort of element.
std::vector<Vocabulary> vocabularies(const Subject& subject, Effort effort);

}  // namespace mlverify::solver
