// Recognises the folds over a hash table whose result does not show its order.
#pragma once

#include "frontend/types/typed_tree.hpp"

namespace mlverify::frontend::types {

/// What of a fold's result evidently does not depend on the order of the elements.
enum class Steady {
  Nothing,
  Elements,  ///< It is a list, built with `::`.
  Value,     ///< It is built with one of `+`, `*`, `&&`, `||`, `min` and `max`.
};

/// For `fun key value acc -> ...`, provided that it has no effects.
Steady steady_part(const Expr& step);

}  // namespace mlverify::frontend::types
