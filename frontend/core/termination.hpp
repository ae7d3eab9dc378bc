// A syntactic test of termination, for code that must end without a proof.
#pragma once

#include <optional>

#include "frontend/core/program.hpp"

namespace mlverify::frontend::core {

/// A function that the expression can lead to and whose recursion does not evidently end, if any.
std::optional<FunctionId> doubtful_recursion(const Expr& root, const Program& program);

}  // namespace mlverify::frontend::core
