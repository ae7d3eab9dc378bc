#include "frontend/lower/promises.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/core/cells.hpp"
#include "frontend/core/termination.hpp"
#include "frontend/core/terms.hpp"
#include "frontend/source/diagnostic.hpp"

namespace mlverify::frontend::lower {
namespace {

using core::Exprs;
using core::only;

/// Cells of a type that no input leads to can only have been made by the code itself.
bool has_effects(const Promise& promise, const Exprs& code, const core::Program& program) {
  const std::set<core::TypeId> outer = core::cells_in(program.types, promise.inputs);
  const auto writes_outside = [&](const core::Access* access) {
    return access->kind == core::Access::Kind::Write && outer.contains(access->operands[0]->type);
  };
  return !only<core::Choose>(code).empty() ||
         std::ranges::any_of(only<core::Stop>(code), &core::Stop::is_possible) ||
         std::ranges::any_of(only<core::Access>(code), writes_outside);
}

void check_claim(const Promise& promise, const Exprs& code, core::Program& program) {
  if (has_effects(promise, code, program))
    refuse_outside(promise.location, "invariants that may assign, assume, exit or read input",
                   "ocaml does not evaluate an invariant, so it must have no effect.");
  const auto recursion = core::doubtful_recursion(*promise.code, program);
  if (!recursion) return;
  const std::string doubt = fmt::format(
      "The invariant of line {} uses {}, which does not evidently end, and so might hide a "
      "failure. "
      "Make it recurse on a part of its argument, or on n - 1 after a test such as n <= 0.",
      promise.location.start().line, program.functions[*recursion].name);
  if (std::ranges::count(program.doubts, doubt) == 0) program.doubts.push_back(doubt);
}

/// Each evaluation of `let exception` makes a new exception, and the core has one for them all.
void check_scope(const Promise& promise, const Exprs& code, const std::vector<Promise>& promises,
                 const core::Program& program) {
  std::vector<core::TypeId> routes = core::fields_of(program.types[core::exception_type]);
  routes.push_back(promise.code->type);
  routes.insert(routes.end(), promise.inputs.begin(), promise.inputs.end());
  if (core::can_carry_anything(program.types, routes))
    refuse_outside(
        promise.location,
        "local exceptions that stored functions or exceptions may carry out of their scope",
        "Define the exception at the top level.");
  for (const core::Call* call : only<core::Call>(code)) {
    const auto is_entered = [&](const Promise& other) {
      return other.location == promise.location && other.function == call->function;
    };
    if (std::ranges::any_of(promises, is_entered))
      refuse_outside(promise.location,
                     "local exceptions whose scope can be entered again from inside",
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
    } else if (has_effects(promise, code, program) || !only<core::Raise>(code).empty() ||
               !only<core::Assert>(code).empty()) {
      refuse_outside(promise.location, "functions that may raise or assign, as arguments here,",
                     "OCaml does not say in which order it calls them. Go through a sorted list of "
                     "the elements.");
    }
  }
}

}  // namespace mlverify::frontend::lower
