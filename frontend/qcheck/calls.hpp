// Typed code that calls the model of QCheck.
#pragma once

#include "frontend/types/world.hpp"

namespace mlverify::frontend::qcheck {

using Exprs = std::vector<const types::Expr*>;

/// A value of the model, by its whole name: `QCheck.Gen._gives_nat`. Null if there is none.
const types::Binder* model_value(const std::string& name, const types::World& world);

/// The function, applied to these arguments, of which there may be none. Throws `types::Clash`.
const types::Expr* call(const types::Binder& function, const Exprs& arguments,
                        const Location& location, types::World& world);

/// The same for a function of the model's `Mlverify_tests`.
const types::Expr* call(const std::string& helper, const Exprs& arguments, const Location& location,
                        types::World& world);

}  // namespace mlverify::frontend::qcheck
