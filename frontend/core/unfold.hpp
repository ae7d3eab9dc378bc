// A pass that prepares recursions for the search for rankings.
#pragma once

#include "frontend/core/program.hpp"

namespace mlverify::frontend::core {

/// A function may rewrite one case to others, as in `Imply (a, b) -> eval (Or (Not a, b))`, where
/// no size falls. Each such call is replaced by the arms that it leads to, if those come to an end.
void unfold_rewrites(Program& program);

}  // namespace mlverify::frontend::core
