// Solvability, membership, inclusion and equivalence. All four come down to rewriting a table: a
// pattern is represented by two of its tuples, in which each variable has letters of its own.
#pragma once

#include <optional>
#include <set>

#include "solver/base/patterns/pattern.hpp"

namespace mlverify::patterns {

/// The pattern with steps that solve it, if it is solvable. Polynomial for sequences. For multisets
/// and sets the order of the steps matters, so all orders may be tried.
std::optional<Inference> solve(const TuplePattern& pattern, Algebra algebra);

/// Whether the tuple belongs to the pattern. Polynomial, like the two below.
bool matches(const Inference& solved, const Row& row, Algebra algebra);

/// Whether every tuple of `inner`, which need not be solvable, belongs to `outer`.
bool includes(const Inference& outer, const TuplePattern& inner, Algebra algebra);

bool equivalent(const Inference& a, const Inference& b, Algebra algebra);

/// Two tuples of a solvable pattern from which inference, with all rules, recovers it. Each
/// variable has two letters, so that it differs from its reverse, and others in the second row, so
/// that it differs from a constant. None of those letters is `taken`.
Table characteristic_table(const TuplePattern& pattern, std::set<Letter> taken = {});

}  // namespace mlverify::patterns
