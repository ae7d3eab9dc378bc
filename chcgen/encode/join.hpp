// Keeps the clauses of a function linear in its size. A sequence of n conditionals has 2^n paths,
// and each of n assertions in a row repeats what came before it; so past a threshold, the paths so
// far become the clauses of a new predicate, and one path goes on from there.
#pragma once

#include <set>

#include "chcgen/encode/path.hpp"

namespace mlverify::chcgen {

/// The same runs as `paths`, in fewer and shorter paths if there are too many or they are too long.
/// Only the variables in `live` keep their values.
Paths join_if_needed(Paths paths, const std::set<core::VariableId>& live, core::FunctionId function,
                     Draft& draft);

}  // namespace mlverify::chcgen
