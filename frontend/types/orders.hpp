// Recognises the orders that sorts, sets and maps have a simple model for.
#pragma once

#include <optional>

#include "frontend/types/typed_tree.hpp"

namespace mlverify::frontend::types {

/// True if the function evidently orders values as `compare` does, false if it orders them the
/// other way round, and otherwise nothing. Such an order is total, has no effects, and ties only
/// equal values, so it does not matter which pairs a model of the library compares. Named functions
/// and branches are looked into only if `is_thorough`.
std::optional<bool> plain_direction(const Expr& order, bool is_thorough);

}  // namespace mlverify::frontend::types
