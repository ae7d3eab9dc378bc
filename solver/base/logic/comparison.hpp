#pragma once

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

/// The normal form of `a = b` on integers; the part of `equal` that is arithmetic.
Term integer_equation(const Term& a, const Term& b);

}  // namespace mlverify::solver
