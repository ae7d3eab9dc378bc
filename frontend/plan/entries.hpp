// Which functions are run on all arguments.
#pragma once

#include <set>
#include <string>
#include <vector>

#include "frontend/core/program.hpp"
#include "frontend/plan/dependencies.hpp"
#include "frontend/types/checker.hpp"

namespace mlverify::frontend::plan {

using Sources = std::set<const Source*>;
using Phrases = std::vector<const types::Definition*>;

struct Root {
  core::Entry entry;
  const types::Expr* function = nullptr;  ///< Null for the top-level phrases alone.
  /// If the entry is a comparison, `function` is the submission's, and these are its rivals.
  const types::Expr* reference = nullptr;
  const types::Expr* peer = nullptr;

  /// Those of the three that it has.
  [[nodiscard]] std::vector<const types::Expr*> functions() const {
    std::vector all{function, reference, peer};
    std::erase(all, nullptr);
    return all;
  }
};

/// For `--entry`. Throws `Refusal` unless the text is the name of a function.
Root named_root(const syntax::Expr& name, types::Checker& checker, types::World& world);

/// For `--check`. Throws `Refusal` unless the property gives a Boolean, or asserts by itself.
Root property_root(const syntax::ExprPtr& property, types::Checker& checker, types::World& world);

/// Throws `Refusal` if the function takes values that cannot be tried.
Root root_for(const types::Binder& binder, types::Checker& checker, types::World& world);

/// The same for a use of a function, under the entry's name.
Root checked_root(core::Entry entry, const types::Expr* function, types::World& world);

/// The functions of these phrases that can reach an assertion and that nothing uses.
std::vector<Root> asserting_roots(const Phrases& phrases, types::Checker& checker,
                                  types::World& world, const Dependencies& dependencies);

/// The functions marked `[@lemma]` in all files, in order.
std::vector<Root> lemma_roots(types::Checker& checker, types::World& world);
bool is_lemma(const types::Binder& binder);

/// The top-level `main` of the files checked so far, or null.
const types::Binder* find_main(types::Checker& checker);

bool is_function_type(types::Type* type, types::World& world);
/// A function with a locally abstract type, say, has no known type, and must not be passed over for
/// that.
bool may_be_function(const types::Binder& binder, types::World& world);
/// What a value of this type gives once it has all its arguments.
bool gives_unit(types::Type* type, types::World& world);
bool gives_bool(types::Type* type, types::World& world);

}  // namespace mlverify::frontend::plan
