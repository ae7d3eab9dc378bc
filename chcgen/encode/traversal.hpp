// The parts of a core expression, as symbolic execution meets them.
#pragma once

#include <vector>

#include "frontend/core/terms.hpp"

namespace mlverify::chcgen {

namespace core = frontend::core;
using core::Exprs;
using core::nodes_of;

/// The subexpressions whose outcome is that of the whole: branches, arms, the body of a `Let`.
Exprs tails_of(const core::Expr& expr);
/// The others: the values of a `Let`, and the body of a `Try`.
Exprs operands_of(const core::Expr& expr);

/// An expression with its tails, their tails, and so on; each once.
Exprs region_of(const core::Expr& root);

/// Each use of a variable in the expression itself, apart from its subexpressions.
std::vector<core::VariableId> uses_in(const core::Expr& expr);

}  // namespace mlverify::chcgen
