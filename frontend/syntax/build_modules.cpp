// From ANTLR's parse tree to ours: modules and signatures.

#include "frontend/backwards.hpp"
#include "frontend/source/nesting.hpp"
#include "frontend/syntax/builder.hpp"

namespace mlverify::frontend::syntax {
namespace {

ModuleType unsupported_type(const Location& location) {
  return {ModuleType::Kind::Unsupported, {{}, "", location}};
}

/// `type t := ...` names something for the rest of a signature, as `open struct ... end` would.
Item substitution(Item definition) {
  const Location location = definition.location;
  return {location,
          Open{{ModuleExpr::Kind::Structure, {{}, "", location}, {std::move(definition)}}}};
}

}  // namespace

ModuleExpr unsupported_module(const Location& location, std::string construct) {
  return {ModuleExpr::Kind::Unsupported, {{}, std::move(construct), location}};
}

ModuleDefinition Builder::module_binding(Parser::ModuleBindingContext* context) {
  ModuleExpr body = constrained(module(context->moduleExpression()), context->moduleType());
  return {context->start->getText(), functor(context->functorParameter(), std::move(body))};
}

ModuleExpr Builder::module(Parser::ModuleExpressionContext* context) {
  const Location location = at(context);
  if (auto* body = context->structure()) {
    return {ModuleExpr::Kind::Structure, {{}, "", location}, structure(body)};
  }
  if (auto* body = context->moduleExpression()) {
    return functor(context->functorParameter(), module(body));
  }
  if (context->VAL() != nullptr) return unsupported_module(location, "first-class modules");
  if (context->children.size() > limits::nesting) refuse_nesting(at(context->start));
  std::optional<ModuleExpr> result;
  if (auto* named = context->modulePath()) result = {ModuleExpr::Kind::Named, path(named)};
  for (auto* argument : context->moduleArgument()) {
    ModuleExpr given{ModuleExpr::Kind::Structure, {{}, "", at(argument)}};
    if (auto* inner = argument->moduleExpression())
      given = constrained(module(inner), argument->moduleType());
    if (result) {
      ModuleExpr application{ModuleExpr::Kind::Application, {{}, "", location}};
      application.parts.push_back(std::move(*result));
      application.parts.push_back(std::move(given));
      given = std::move(application);
    }
    result = std::move(given);
  }
  return std::move(*result);
}

ModuleExpr Builder::functor(const std::vector<Parser::FunctorParameterContext*>& parameters,
                            ModuleExpr body) {
  if (parameters.size() > limits::nesting) refuse_nesting(at(parameters.front()));
  for (auto* parameter : backwards(parameters)) {
    ModuleExpr outer{ModuleExpr::Kind::Functor, {{}, "", at(parameter)}};
    outer.parts.push_back(std::move(body));
    if (auto* type = parameter->moduleType()) {
      outer.parameter = parameter->children[1]->getText();
      outer.type = module_type(type);
    }
    body = std::move(outer);
  }
  return body;
}

ModuleExpr Builder::constrained(ModuleExpr module, Parser::ModuleTypeContext* type) {
  if (type == nullptr) return module;
  ModuleExpr result{ModuleExpr::Kind::Constrained, {{}, "", at(type)}};
  result.parts.push_back(std::move(module));
  result.type = module_type(type);
  return result;
}

ModuleType Builder::module_type(Parser::ModuleTypeContext* context) {
  ModuleType result = unsupported_type(at(context));
  if (context->FUNCTOR() != nullptr)
    return functor_type(context->functorParameter(), module_type(context->moduleType(0)));
  if (context->ARROW() != nullptr) return result;
  if (auto* inner = context->moduleType(0)) {
    result = module_type(inner);
  } else if (auto* named = context->moduleTypePath()) {
    result = {ModuleType::Kind::Named, path(named)};
  } else if (auto* model = context->moduleExpression()) {
    result.kind = ModuleType::Kind::TypeOf;
    result.parts.push_back(module(model));
  } else {
    result.kind = ModuleType::Kind::Signature;
    for (auto* item : context->specification()) result.items.push_back(specification(item));
  }
  for (auto* written : context->constraint()) result.constraints.push_back(constraint(written));
  return result;
}

ModuleType Builder::functor_type(const std::vector<Parser::FunctorParameterContext*>& parameters,
                                 ModuleType result) {
  if (parameters.size() > limits::nesting) refuse_nesting(at(parameters.front()));
  for (auto* parameter : backwards(parameters)) {
    ModuleType outer{ModuleType::Kind::Functor, {{}, "", at(parameter)}};
    auto* type = parameter->moduleType();
    if (type != nullptr) outer.parameter = parameter->children[1]->getText();
    outer.sides.push_back(type != nullptr ? module_type(type) : unsupported_type(at(parameter)));
    outer.sides.push_back(std::move(result));
    result = std::move(outer);
  }
  return result;
}

ModuleTypeDefinition Builder::module_type_definition(Parser::ModuleTypeDefinitionContext* context) {
  auto* body = context->moduleType();
  return {context->children[2]->getText(),
          body != nullptr ? module_type(body) : unsupported_type(at(context))};
}

Constraint Builder::constraint(Parser::ConstraintContext* context) {
  const bool is_destructive = context->ASSIGN() != nullptr;
  if (context->MODULE() != nullptr)
    return {path(context->modulePath(0)), path(context->modulePath(1)), is_destructive};
  const Path target = path(context->lowerPath());
  return {target,
          TypeDeclaration{.name = target,
                          .parameters = type_parameters(context->typeParameters()),
                          .manifest = type(context->type()),
                          .is_private = context->PRIVATE() != nullptr},
          is_destructive};
}

Item Builder::module_specification(Parser::SpecificationContext* context) {
  const Location location = at(context);
  const std::string declared = context->UIDENT()->getText();
  if (auto* original = context->modulePath()) {
    const Item alias{location,
                     ModuleDefinition{declared, {ModuleExpr::Kind::Named, path(original)}}};
    return context->ASSIGN() != nullptr ? substitution(alias) : alias;
  }
  return {location, ModuleDeclaration{declared, functor_type(context->functorParameter(),
                                                             module_type(context->moduleType()))}};
}

Item Builder::specification(Parser::SpecificationContext* context) {
  const Location location = at(context);
  if (auto* value = context->valueName()) {
    return {location, ValueDeclaration{value_name(value), scheme(context->scheme())}};
  }
  if (auto* declared = context->external()) return {location, external(declared)};
  if (auto* types = context->typeDefinition()) return {location, type_definition(types)};
  if (auto* manifest = context->type()) {
    const TypeDeclaration alias{name(context->LIDENT()), type_parameters(context->typeParameters()),
                                type(manifest)};
    return substitution({location, TypeDefinition{false, {alias}}});
  }
  if (auto* exception = context->constructorDeclaration())
    return {location, constructor(exception)};
  if (auto* signature = context->moduleTypeDefinition())
    return {location, module_type_definition(signature)};
  if (context->MODULE() != nullptr) return module_specification(context);
  if (context->OPEN() != nullptr)
    return {location, Open{{ModuleExpr::Kind::Named, path(context->modulePath())}}};
  return {location, IncludeSignature{module_type(context->moduleType())}};
}

}  // namespace mlverify::frontend::syntax
