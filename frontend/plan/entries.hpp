#pragma once

#include <string>
#include <vector>

#include "frontend/core/program.hpp"
#include "frontend/plan/dependencies.hpp"
#include "frontend/types/checker.hpp"

/// Which functions are run on all arguments.
namespace mlverify::frontend::plan {

struct Root {
  core::Entry entry;
  const types::Expr* function = nullptr;
};

/// For `--entry`. Throws `Refusal` unless the text is the name of a function.
Root named_root(const syntax::Expr& name, types::Checker& checker, types::World& world);

/// For `--check`. Throws `Refusal` unless the property gives a Boolean, or asserts by itself.
Root property_root(const syntax::ExprPtr& property, types::Checker& checker, types::World& world);

/// `main`, or else the functions that can reach an assertion and that nothing uses.
std::vector<Root> default_roots(types::Checker& checker, types::World& world,
                                const Dependencies& dependencies);

/// The user's top-level `main`, or null.
const types::Binder* find_main(types::Checker& checker);

bool is_function_type(types::Type* type, types::World& world);

}  // namespace mlverify::frontend::plan
