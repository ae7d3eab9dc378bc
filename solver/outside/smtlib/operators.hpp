#pragma once

#include "solver/outside/smtlib/binders.hpp"
#include "solver/outside/smtlib/expression.hpp"
#include "solver/outside/smtlib/sexpr.hpp"

namespace mlverify::solver {

/// Applies an operator of the theories Core and Ints; nothing if `name` is none of them.
std::optional<Expression> apply_operator(const SExpr& name, const Expressions& arguments,
                                         Binders& binders);

}  // namespace mlverify::solver
