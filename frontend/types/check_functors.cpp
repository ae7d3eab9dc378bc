// A functor's body is checked anew for each application, with its parameter as another name for
// the argument. So its definitions join the list of phrases like those of any structure.

#include <utility>

#include "frontend/limits.hpp"
#include "frontend/types/checker.hpp"
#include "frontend/types/orders.hpp"

namespace mlverify::frontend::types {

/// The body is also checked here, for its errors and its assertions, in case it is never applied.
const Module* Checker::check_functor(const syntax::ModuleExpr& module) {
  Module functor{.outside = "functors", .functor = world_.add(Functor{&module, scope_.capture()})};
  const Scope::Layer layer(
      scope_,
      world_.add(Module{.modules = {{module.parameter, world_.unknown_module("functors")}}}));
  const std::size_t outer_phrases = phrases_.size();
  const std::size_t outer_missing = world_.missing_code.size();
  const bool had_local_exception = has_local_exception_;
  functor.applying_may_fail = check_module(module.parts[0])->applying_may_fail;
  for (; phrases_.size() > outer_phrases; phrases_.pop_back()) {
    for (const Clause& clause : phrases_.back()->clauses) {
      functor.applying_may_fail |= !is_harmless(*clause.value) || !is_irrefutable(*clause.pattern);
    }
  }
  world_.missing_code.resize(outer_missing);
  has_local_exception_ = had_local_exception;
  return world_.add(std::move(functor));
}

const Module* Checker::apply_library_functor(const std::string& name, const Module* argument,
                                             const Location& location) {
  if (!argument->outside.empty()) return check_unsupported(location, argument->outside, false);
  const std::optional<ValueEntry> order = scope_.value_in(*argument, "compare");
  const auto type = argument->types.find("t");
  if (!order || type == argument->types.end()) {
    refuse(DiagnosticKind::Type, location,
           "Signature mismatch: " + name + " requires a type t and a function compare");
  }
  if (type->second != nullptr) {
    Type* element = store_.named(type->second);
    if (!type->second->parameters.empty() ||
        !store_.subsumes(order->type,
                         store_.arrow(element, store_.arrow(element, predefined_.int_type)),
                         level_)) {
      refuse(DiagnosticKind::Type, location,
             "Signature mismatch: compare has type " + TypePrinter().print(order->type) + "\nbut " +
                 name + " requires t -> t -> int");
    }
  }
  const std::optional<bool> is_ascending =
      plain_direction(*variable(order->binder, location), true);
  if (!is_ascending)
    return check_unsupported(location, "sets and maps whose order is not evidently that of compare",
                             false);
  return world_.apply_library_functor(name, argument, *is_ascending, prefix_);
}

const Module* Checker::check_application(const syntax::ModuleExpr& module) {
  const Location& location = module.path.location;
  if (++functor_applications_ > limits::functor_applications)
    refuse(DiagnosticKind::Limit, location, "This program applies too many functors");
  const Module* applied = check_module(module.parts[0]);
  if (applied->outside.empty())
    refuse(DiagnosticKind::Type, location, "This module is not a functor; it cannot be applied");
  // An argument with no name of its own goes by that of the parameter.
  const syntax::ModuleExpr* definition =
      applied->functor != nullptr ? applied->functor->definition : nullptr;
  const std::string outer = prefix_;
  prefix_ += (definition != nullptr ? definition->parameter : "Ord") + '.';
  const Module* argument = check_module(module.parts[1]);
  prefix_ = outer;
  return apply_functor(*applied, argument, location);
}

const Module* Checker::apply_functor(const Module& applied, const Module* argument,
                                     const Location& location) {
  const Functor* functor = applied.functor;
  if (functor == nullptr)
    return check_unsupported(location, applied.outside,
                             applied.applying_may_fail || argument->applying_may_fail);
  if (!functor->library.empty()) return apply_library_functor(functor->library, argument, location);

  const Scope::Detour detour(scope_, functor->scope);
  const syntax::ModuleExpr* definition = functor->definition;
  const syntax::ModuleType* signature = functor->signature;
  const std::string& parameter =
      definition != nullptr ? definition->parameter : signature->parameter;
  if (!parameter.empty()) {
    argument =
        seal(argument, definition != nullptr ? definition->type : signature->sides[0], false);
    scope_.push(world_.add(Module{.modules = {{parameter, argument}}}));
  }
  if (definition != nullptr) return check_module(definition->parts[0]);
  return seal(apply_functor(*functor->constrained, argument, location), signature->sides[1]);
}

}  // namespace mlverify::frontend::types
