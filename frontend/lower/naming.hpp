// What reports need to speak of a specialised function in the program's own words.
#pragma once

#include "frontend/lower/value.hpp"

namespace mlverify::frontend::lower {

/// `List.map`, `@`. The library's private names lose their underscore.
std::string display_name(const types::Binder& binder);

/// The name as an expression: `List.map`, `( @ )`.
std::string name_as_expression(const types::Binder& binder);

/// What goes before an argument with this label: `~from:`, `?by:`, or nothing.
std::string label_as_prefix(std::string_view label);

/// Gives the function's parameters distinct names: those in the patterns of `lambda`, which may be
/// null, for the `arguments` that are variables, and made-up ones where there is no other.
void name_parameters(core::Function& function, const types::Expr* lambda, const Values& arguments,
                     const core::Program& program);

/// How to write `callee` applied to `arguments`, whose variables are the function's parameters.
std::vector<core::CallPiece> call_syntax(const Closure& callee, const Values& arguments,
                                         const core::Program& program);

}  // namespace mlverify::frontend::lower
