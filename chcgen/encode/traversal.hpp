// Walks over core expressions, whose branches may share subexpressions.
#pragma once

#include <vector>

#include "frontend/core/program.hpp"

namespace mlverify::chcgen {

namespace core = frontend::core;
using Exprs = std::vector<const core::Expr*>;

/// The subexpressions whose outcome is that of the whole: branches, arms, the body of a `Let`.
Exprs tails_of(const core::Expr& expr);
/// The others: the values of a `Let`, and the body of a `Try`.
Exprs operands_of(const core::Expr& expr);

/// An expression with its tails, their tails, and so on; each once.
Exprs region_of(const core::Expr& root);
/// An expression with all its subexpressions; each once, and after one of its parents.
Exprs nodes_of(const core::Expr& root);

/// Each use of a variable in the expression itself, apart from its subexpressions.
std::vector<core::VariableId> uses_in(const core::Expr& expr);

}  // namespace mlverify::chcgen
