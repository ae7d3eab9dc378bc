#pragma once

#include "solver/clauses/clause.hpp"

namespace mlverify::solver {

/// Replaces body atoms by the clauses that define them, where that ends and stays small: atoms of
/// predicates that are not recursive, and of mere wrappers inside a recursion. Every predicate
/// keeps its meaning, so lemmas carry over. Atoms of a predicate for which `keep` holds stay.
/// The constraints of the cases that are dropped as contradictory are added to `dropped`.
ClauseSystem inline_predicates(ClauseSystem system, const std::function<bool(PredicateId)>& keep,
                               Terms* dropped = nullptr);

/// The variables of `clause`, added to `target` as fresh ones.
Terms import_variables(const Clause& clause, Clause& target);

}  // namespace mlverify::solver
