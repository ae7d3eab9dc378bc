// Structures, `open` and `include`. Modules only organise names: their definitions join the one
// list of phrases.

#include <utility>

#include "frontend/source/nesting.hpp"
#include "frontend/types/checker.hpp"
#include "frontend/types/frameworks.hpp"

namespace mlverify::frontend::types {

void Checker::start_scope(const Module* below, const Module* above) {
  scope_.restart(below);
  if (above != nullptr) scope_.push(above);
}

Module Checker::check_item(const syntax::Item& item) {
  store_.set_place(item.location);
  Module defined;
  std::visit([&](const auto& node) { define(node, item.location, defined); }, item.node);
  return defined;
}

const Module* Checker::check_items(const syntax::Structure& items) {
  Module* exported = world_.add(Module());
  Module* visible = nullptr;
  const TypeVariables outer = type_variables_;
  for (const syntax::Item& item : items) {
    type_variables_ = {.level = level_ + 1};
    const std::size_t captures = scope_.captures();
    const Module defined = check_item(item);
    // A signature keeps the layers of its definition, so later names go into a new one.
    if (visible == nullptr || scope_.captures() != captures) {
      visible = world_.add(Module());
      scope_.push(visible);
    }
    world_.merge(*visible, defined);
    const auto* open = std::get_if<syntax::Open>(&item.node);
    if (open == nullptr || open->is_include) world_.merge(*exported, defined);
  }
  type_variables_ = outer;
  return exported;
}

const Module* Checker::check_module(const syntax::ModuleExpr& module) {
  using Kind = syntax::ModuleExpr::Kind;
  const NestingGuard guard(module_depth_, module.path.location);
  switch (module.kind) {
    case Kind::Named: return scope_.module(module.path);
    case Kind::Constrained: return seal(check_module(module.parts[0]), module.type);
    case Kind::Functor: return check_functor(module);
    case Kind::Application: return check_application(module);
    case Kind::Unsupported: return check_unsupported(module.path.location, module.path.name, true);
    case Kind::Structure: break;
  }
  const Scope::Layer layer(scope_);
  return check_items(module.items);
}

const Module* Checker::check_unsupported(const Location& location, const std::string& construct,
                                         bool may_fail) {
  const syntax::Unsupported phrase{construct, {}, "", !may_fail};
  Module nothing;
  define(syntax::Evaluate{std::make_shared<const syntax::Expr>(syntax::Expr{location, phrase})},
         location, nothing);
  return world_.unknown_module(construct, may_fail);
}

void Checker::define(const syntax::ModuleDefinition& node, const Location& /*location*/,
                     Module& defined) {
  const std::string outer = std::exchange(prefix_, prefix_ + node.name + ".");
  defined.modules[node.name] = check_module(node.module);
  defined.applying_may_fail = defined.modules[node.name]->applying_may_fail;
  prefix_ = outer;
}

void Checker::define(const syntax::ModuleTypeDefinition& node, const Location& /*location*/,
                     Module& defined) {
  defined.signatures[node.name] = world_.add(Signature{&node.type, scope_.capture()});
}

void Checker::define(const syntax::Open& node, const Location& location, Module& defined) {
  const Module* module = check_module(node.module);
  const bool is_missing = !node.is_include && node.module.kind == syntax::ModuleExpr::Kind::Named &&
                          module->outside.ends_with(' ' + node.module.path.name);
  const Module* framework =
      is_missing ? names_of_framework(node.module.path.name, world_) : nullptr;
  if (framework != nullptr) world_.opened_frameworks.push_back(location);
  defined = *opened(framework != nullptr ? framework : module, location);
}

const Module* Checker::opened(const Module* module, const Location& location) {
  // Any later name might come from there, even one that seems to be defined here.
  if (!module->outside.empty())
    world_.missing_code.push_back(outside_subset(location, module->outside));
  return module;
}

void Checker::define(const syntax::Directive& /*node*/, const Location& location,
                     Module& /*defined*/) {
  world_.directives.push_back(location);
}

}  // namespace mlverify::frontend::types
