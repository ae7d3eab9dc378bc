#include "frontend/lower/promises.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/core/cells.hpp"
#include "frontend/core/termination.hpp"
#include "frontend/core/terms.hpp"
#include "frontend/types/world.hpp"

namespace mlverify::frontend::lower {
namespace {

using Exprs = std::vector<const core::Expr*>;

template <typename... Nodes>
bool has_any(const Exprs& code) {
  return std::ranges::any_of(code, [](const core::Expr* expr) {
    return (std::holds_alternative<Nodes>(expr->node) || ...);
  });
}

/// Cells of a type that no input leads to can only have been made by the code itself.
bool has_effects(const Promise& promise, const Exprs& code, const core::Program& program) {
  const std::set<core::TypeId> outer = core::cells_in(program.types, promise.inputs);
  return has_any<core::Choose>(code) || std::ranges::any_of(code, [&](const core::Expr* expr) {
           const auto* access = std::get_if<core::Access>(&expr->node);
           const auto* stop = std::get_if<core::Stop>(&expr->node);
           return (stop != nullptr && stop->is_possible) ||
                  (access != nullptr && access->kind == core::Access::Kind::Write &&
                   outer.contains(access->operands[0]->type));
         });
}

[[noreturn]] void refuse_promise(const Promise& promise, const std::string& construct,
                                 std::string hint) {
  Diagnostic error = types::outside_subset(promise.location, construct);
  error.hint = std::move(hint);
  throw Refusal(error);
}

void check_claim(const Promise& promise, const Exprs& code, core::Program& program) {
  if (has_effects(promise, code, program)) {
    refuse_promise(promise, "invariants that may assign, assume, exit or read input",
                   "ocaml does not evaluate an invariant, so it must have no effect.");
  }
  const auto recursion = core::doubtful_recursion(*promise.code, program);
  if (!recursion) return;
  const std::string doubt = fmt::format(
      "The invariant of line {} uses {}, which does not evidently end, and so might hide a "
      "failure. "
      "Make it recurse on a part of its argument, or on n - 1 after a test such as n <= 0.",
      promise.location.start().line, program.functions[*recursion].name);
  if (std::ranges::count(program.doubts, doubt) == 0) program.doubts.push_back(doubt);
}

bool can_carry_exceptions(const std::vector<core::Type>& types, std::vector<core::TypeId> wholes) {
  return std::ranges::any_of(core::parts_of(types, std::move(wholes)), [&](core::TypeId part) {
    return types[part].kind == core::TypeKind::Closure ||
           types[part].kind == core::TypeKind::Exception;
  });
}

/// Each evaluation of `let exception` makes a new exception, and the core has one for them all.
void check_scope(const Promise& promise, const Exprs& code, const std::vector<Promise>& promises,
                 const core::Program& program) {
  std::vector<core::TypeId> routes = promise.inputs;
  routes.push_back(promise.code->type);
  for (const core::Constructor& exception : program.types[core::exception_type].constructors)
    routes.insert(routes.end(), exception.fields.begin(), exception.fields.end());
  if (can_carry_exceptions(program.types, routes))
    refuse_promise(
        promise,
        "local exceptions that stored functions or exceptions may carry out of their scope",
        "Define the exception at the top level.");
  for (const core::Expr* expr : code) {
    const auto* call = std::get_if<core::Call>(&expr->node);
    const auto is_entered = [&](const Promise& other) {
      return other.location == promise.location && other.function == call->function;
    };
    if (call != nullptr && std::ranges::any_of(promises, is_entered))
      refuse_promise(promise, "local exceptions whose scope can be entered again from inside",
                     "Define the exception outside the recursion.");
  }
}

}  // namespace

void check_promises(const std::vector<Promise>& promises, core::Program& program) {
  for (const Promise& promise : promises) {
    const Exprs code = core::reachable_from(*promise.code, program);
    if (promise.kind == Promise::Kind::Claim) {
      check_claim(promise, code, program);
    } else if (promise.kind == Promise::Kind::Scope) {
      check_scope(promise, code, promises, program);
    } else if (has_effects(promise, code, program) || has_any<core::Raise, core::Assert>(code)) {
      refuse_promise(promise, "functions that may raise or assign, as arguments here,",
                     "OCaml does not say in which order it calls them. Go through a sorted list of "
                     "the elements.");
    }
  }
}

}  // namespace mlverify::frontend::lower
