#include "frontend/qcheck/calls.hpp"

namespace mlverify::frontend::qcheck {

using types::Expr;

const types::Binder* model_value(const std::string& name, const types::World& world) {
  const types::Module* module = world.qcheck_model();
  std::size_t start = 0;
  for (std::size_t dot = name.find('.'); dot != std::string::npos; dot = name.find('.', start)) {
    const auto inner = module->modules.find(name.substr(start, dot - start));
    if (inner == module->modules.end()) return nullptr;
    module = inner->second;
    start = dot + 1;
  }
  const auto value = module->values.find(name.substr(start));
  return value != module->values.end() ? value->second.binder : nullptr;
}

const Expr* call(const types::Binder& function, const Exprs& arguments, const Location& location,
                 types::World& world) {
  types::Type* type = world.store.instantiate(function.type, 0);
  Exprs parts{world.use(&function, type, location)};
  for (const Expr* argument : arguments) {
    const types::Type* arrow = world.store.head(type);
    world.store.unify(arrow->arguments[0], argument->type);
    type = arrow->arguments[1];
    parts.push_back(argument);
  }
  return arguments.empty() ? parts[0] : world.add(Expr{Expr::Kind::Apply, type, location, parts});
}

const Expr* call(const std::string& helper, const Exprs& arguments, const Location& location,
                 types::World& world) {
  return call(*model_value("Mlverify_tests." + helper, world), arguments, location, world);
}

}  // namespace mlverify::frontend::qcheck
