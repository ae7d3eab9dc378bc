// The parameters of a copy: the plain parts of its arguments and the cells that it uses, from left
// to right, and last the stores.
#pragma once

#include "chcgen/encode/cells/resolver.hpp"

namespace mlverify::chcgen {

/// Gives the function the copy's parameters and the syntax of its calls, and a variable for each
/// of its cells. Returns the parts of its arguments.
Parts declare_parameters(const Copy& copy, const Resolver& resolver, core::Function& function);

/// For a call that has these parts, what goes into each parameter.
std::vector<Shape> passed_parts(const Copy& callee, const Parts& parts, const Resolver& resolver);

/// For a copy whose meaning no call in a program could say.
void hide_call(core::Function& function);

}  // namespace mlverify::chcgen
