// The values that a generator can give, as a predicate. With one, a test is a property of its
// input, like any other. Without, the generator itself is run on all its random choices, which
// proves less.
#pragma once

#include "frontend/qcheck/calls.hpp"

namespace mlverify::frontend::qcheck {

struct Range {
  const types::Expr* predicate = nullptr;
  bool is_whole_type = false;
};

/// Nothing if the generator computes its values, as `map` does, or is not evident.
std::optional<Range> range_of(const types::Expr& generator, types::World& world);

}  // namespace mlverify::frontend::qcheck
