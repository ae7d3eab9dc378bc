// A function is copied for each `fun` that it is given, so a `fun` that is written twice gives two
// predicates with the same clauses. They are made one, or a lemma about one would say nothing of
// the other.
#pragma once

#include "chcgen/encode/encoding.hpp"

namespace mlverify::chcgen {

/// Whether two predicates have the same clauses, up to predicates that are alike in turn.
bool are_defined_alike(solver::PredicateId a, solver::PredicateId b,
                       const solver::ClauseSystem& system);

/// Makes each clause use the first of the functions of one name that are defined alike.
void merge_twins(Encoding& encoding);

}  // namespace mlverify::chcgen
