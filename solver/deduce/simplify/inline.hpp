#pragma once

#include "solver/deduce/simplify/derived.hpp"

namespace mlverify::solver {

/// Replaces body atoms by the clauses that define them, where that ends and stays small: atoms of
/// predicates that are not recursive, and of mere wrappers inside a recursion. Every predicate
/// keeps its meaning, so lemmas carry over. Atoms of a predicate for which `keep` holds stay.
DerivedSystem inline_predicates(DerivedSystem system, const std::function<bool(PredicateId)>& keep,
                                Theorems& theorems);

inline DerivedSystem inline_predicates(DerivedSystem system, Theorems& theorems) {
  return inline_predicates(
      std::move(system), [](PredicateId) { return false; }, theorems);
}

/// The variables of `clause`, added to `target` as fresh ones.
Terms import_variables(const Clause& clause, Clause& target);

}  // namespace mlverify::solver
