#pragma once

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

/// Literals with no conditional in them, which are true in a model and together imply the facts.
/// `is_true` gives the model's truth value of any formula.
Terms implicant(const Terms& facts, const std::function<bool(const Term&)>& is_true);

}  // namespace mlverify::solver
