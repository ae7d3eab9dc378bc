#include "frontend/source/nesting.hpp"
#include "frontend/syntax/builder.hpp"
#include "frontend/syntax/literals.hpp"

namespace mlverify::frontend::syntax {
namespace {

ModuleExpr unsupported_module(const Location& location, std::string construct) {
  return {ModuleExpr::Kind::Unsupported, {{}, std::move(construct), location}};
}

ModuleExpr functor(const std::vector<Builder::Parser::FunctorParameterContext*>& parameters,
                   ModuleExpr body, const Location& location) {
  if (parameters.empty()) return body;
  ModuleExpr result{ModuleExpr::Kind::Functor, {{}, "functors", location}};
  result.parts.push_back(std::move(body));
  for (auto* parameter : parameters) {
    if (parameter->UIDENT() != nullptr) result.parameters.push_back(parameter->UIDENT()->getText());
  }
  return result;
}

/// Defining a class runs nothing, so it can stand as a value that is skipped.
Item class_definition(const Location& location) {
  const ExprPtr value = make_expr(location, Unsupported{"objects", {}, "", true});
  return {location, ValueDefinition{false, {{Pattern{Pattern::Kind::Any, location}, value}}}};
}

}  // namespace

Structure Builder::structure(Parser::StructureContext* context) {
  Structure items;
  for (auto* phrases : context->phrases()) {
    bool is_first = true;
    if (auto* directive = phrases->directive()) {
      const std::string command = directive->LIDENT()->getText();
      items.push_back(
          {command == "quit" ? span(at(directive), text_) : at(directive), Directive{}});
      if (command == "quit") break;
      const bool loads_code = !at(directive).text().ends_with("\"topfind\"");
      if ((command == "use" || command == "mod_use") && loads_code) {
        items.push_back(
            {at(directive), Open{unsupported_module(at(directive), "#use directives")}});
      }
    } else if (auto* expression = phrases->leadingExpression()) {
      items.push_back({at(expression), Evaluate{leading_expression(expression)}});
      is_first = false;
    }
    for (auto* item : phrases->item()) add_item(item, std::exchange(is_first, false), items);
  }
  return items;
}

void Builder::add_item(Parser::ItemContext* context, bool may_be_expression, Structure& items) {
  const Location location = at(context);
  if (context->IN() != nullptr) {
    if (!may_be_expression) {
      refuse(DiagnosticKind::Syntax, at(context->IN()), "Syntax error: 'in' was not expected here",
             "An expression at top level needs ;; before it, or the form let () = ...");
    }
    items.push_back({location, Evaluate{let_in(context->letHead(), context->sequence())}});
  } else if (auto* head = context->letHead()) {
    if (head->LET() == nullptr || head->binding().empty()) {
      refuse(DiagnosticKind::Syntax, location, "Syntax error: 'in' expected after this");
    }
    items.push_back(let_head(head));
  } else if (auto* types = context->typeDefinition()) {
    items.push_back({location, type_definition(types)});
  } else if (context->EXCEPTION() != nullptr) {
    ConstructorDeclaration declaration = constructor(context->constructorDeclaration());
    if (context->modulePath() != nullptr) declaration.original = path(context->modulePath());
    items.push_back({location, std::move(declaration)});
  } else if (context->EXTERNAL() != nullptr) {
    ValueDeclaration declaration{value_name(context->valueName()), type(context->type())};
    for (auto* text : context->STRING()) declaration.strings.push_back(string_value(at(text)));
    items.push_back({location, std::move(declaration)});
  } else if (auto* opened = context->moduleExpression()) {
    items.push_back({location, Open{module(opened), context->INCLUDE() != nullptr}});
  } else if (auto* signature = context->moduleType()) {
    items.push_back(
        {location, ModuleTypeDefinition{context->UIDENT()->getText(), module_type(signature)}});
  } else if (context->CLASS() != nullptr) {
    items.push_back(class_definition(location));
  } else {
    if (context->REC() != nullptr) {
      refuse(DiagnosticKind::Unsupported, location,
             "Recursive modules are outside the subset that mlverify checks");
    }
    for (auto* bound : context->moduleBinding()) items.push_back({location, module_binding(bound)});
  }
}

Item Builder::let_head(Parser::LetHeadContext* context) {
  const Location location = at(context);
  if (auto* opened = context->moduleExpression()) return {location, Open{module(opened)}};
  if (auto* bound = context->moduleBinding()) return {location, module_binding(bound)};
  if (auto* exception = context->constructorDeclaration())
    return {location, constructor(exception)};
  ValueDefinition definition{context->REC() != nullptr, {}};
  for (auto* bound : context->binding()) definition.bindings.push_back(binding(bound));
  return {location, std::move(definition)};
}

Binding Builder::binding(Parser::BindingContext* context) {
  Binding result{pattern(context->pattern()), sequence(context->sequence())};
  const auto parameters = context->parameter();
  if (!parameters.empty() && result.pattern.kind != Pattern::Kind::Variable) {
    refuse(DiagnosticKind::Syntax, result.pattern.location,
           "Syntax error: only a name can have parameters",
           "The name of a function starts with a lowercase letter.");
  }
  if (auto* annotation = context->scheme()) {
    if (annotation->TYPE() != nullptr) {
      result.value = with_abstract_types(
          annotation->LIDENT(),
          make_expr(result.value->location, Annotated{result.value, type(annotation->type())}));
    } else if (parameters.empty()) {
      result.pattern = {.kind = Pattern::Kind::Annotated,
                        .location = result.pattern.location,
                        .parts = {result.pattern},
                        .type = std::make_shared<const TypeExpr>(scheme(annotation))};
    } else {
      result.value = make_expr(result.value->location, Annotated{result.value, scheme(annotation)});
    }
  }
  result.value = abstract(parameters, result.value);
  return result;
}

ModuleDefinition Builder::module_binding(Parser::ModuleBindingContext* context) {
  ModuleExpr body = constrained(module(context->moduleExpression()), context->moduleType());
  return {context->UIDENT()->getText(),
          functor(context->functorParameter(), std::move(body), at(context->UIDENT()))};
}

ModuleExpr Builder::module(Parser::ModuleExpressionContext* context) {
  const Location location = at(context);
  if (auto* body = context->structure()) {
    return {ModuleExpr::Kind::Structure, {{}, "", location}, structure(body)};
  }
  if (auto* body = context->moduleExpression()) {
    return functor(context->functorParameter(), module(body), at(context->start));
  }
  const auto arguments = context->moduleArgument();
  if (auto* named = context->modulePath()) {
    if (arguments.empty()) return {ModuleExpr::Kind::Named, path(named)};
    ModuleExpr application = unsupported_module(location, "functors");
    application.parts.push_back({ModuleExpr::Kind::Named, path(named)});
    for (auto* argument : arguments) {
      if (auto* inner = argument->moduleExpression()) application.parts.push_back(module(inner));
    }
    return application;
  }
  auto* inner = arguments.front()->moduleExpression();
  if (inner == nullptr) return unsupported_module(location, "functors");
  return constrained(module(inner), arguments.front()->moduleType());
}

ModuleExpr Builder::constrained(ModuleExpr module, Parser::ModuleTypeContext* type) {
  if (type == nullptr) return module;
  ModuleExpr result{ModuleExpr::Kind::Constrained, {{}, "", at(type)}};
  result.parts.push_back(std::move(module));
  result.type = module_type(type);
  return result;
}

ModuleType Builder::module_type(Parser::ModuleTypeContext* context) {
  ModuleType result{ModuleType::Kind::Unsupported, {{}, "functors", at(context)}};
  if (context->FUNCTOR() != nullptr) return result;
  if (auto* inner = context->moduleType()) {
    result = module_type(inner);
  } else if (auto* named = context->modulePath()) {
    result = {ModuleType::Kind::Named, path(named)};
  } else {
    result.kind = ModuleType::Kind::Signature;
    for (auto* item : context->specification()) result.items.push_back(specification(item));
  }
  for (auto* constraint : context->typeConstraint()) {
    result.constraints.push_back({path(constraint->lowerPath()),
                                  type_parameters(constraint->typeParameters()),
                                  type(constraint->type())});
  }
  return result;
}

Item Builder::specification(Parser::SpecificationContext* context) {
  const Location location = at(context);
  if (auto* value = context->valueName()) {
    return {location, ValueDeclaration{value_name(value), scheme(context->scheme())}};
  }
  if (auto* types = context->typeDefinition()) return {location, type_definition(types)};
  if (auto* exception = context->constructorDeclaration())
    return {location, constructor(exception)};
  if (auto* opened = context->modulePath()) {
    return {location, Open{{ModuleExpr::Kind::Named, path(opened)}}};
  }
  if (context->INCLUDE() != nullptr) {
    return {location, IncludeSignature{module_type(context->moduleType())}};
  }
  return {location,
          ModuleTypeDefinition{context->UIDENT()->getText(), module_type(context->moduleType())}};
}

}  // namespace mlverify::frontend::syntax
