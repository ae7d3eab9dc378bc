#pragma once

#include "solver/outside/smtlib/binders.hpp"
#include "solver/outside/smtlib/expression.hpp"

namespace mlverify::solver {

/// Adds to a system the clauses that say what `formula` says for all values of its variables, or
/// throws a ReadError if they would not be Horn. It may add predicates as well.
void add_clauses(const Expression& formula, const Binders& binders, ClauseSystem& system);

}  // namespace mlverify::solver
