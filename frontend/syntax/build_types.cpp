// From ANTLR's parse tree to ours: types and their definitions.

#include "frontend/source/nesting.hpp"
#include "frontend/syntax/builder.hpp"

namespace mlverify::frontend::syntax {

TypeDefinition Builder::type_definition(Parser::TypeDefinitionContext* context) {
  TypeDefinition definition{context->NONREC() == nullptr, {}};
  for (auto* declared : context->typeDeclaration()) {
    TypeDeclaration declaration{name(declared->LIDENT()),
                                type_parameters(declared->typeParameters())};
    declaration.location = at(declared);
    declaration.is_private = !declared->PRIVATE().empty();
    if (auto* manifest = declared->type()) declaration.manifest = type(manifest);
    if (auto* representation = declared->representation()) {
      if (auto* record = representation->recordDeclaration()) declaration.fields = fields(record);
      for (auto* variant : representation->constructorDeclaration()) {
        declaration.constructors.push_back(constructor(variant));
      }
    }
    definition.declarations.push_back(std::move(declaration));
  }
  return definition;
}

std::vector<std::string> Builder::type_parameters(Parser::TypeParametersContext* context) {
  std::vector<std::string> names;
  if (context == nullptr) return names;
  for (auto* parameter : context->typeParameter()) names.emplace_back(at(parameter->stop).text());
  return names;
}

ConstructorDeclaration Builder::constructor(Parser::ConstructorDeclarationContext* context) {
  ConstructorDeclaration declaration{
      {{}, context->constructorName()->getText(), at(context->constructorName())}};
  if (declaration.name.name == "(::)") declaration.name.name = "::";
  for (auto* argument : context->appliedType()) {
    declaration.arguments.push_back(applied_type(argument));
  }
  if (auto* record = context->recordDeclaration()) declaration.fields = fields(record);
  declaration.is_generalised = context->COLON() != nullptr;
  return declaration;
}

std::vector<FieldDeclaration> Builder::fields(Parser::RecordDeclarationContext* context) {
  std::vector<FieldDeclaration> declarations;
  for (auto* field : context->fieldDeclaration()) {
    declarations.push_back(
        {name(field->LIDENT()), scheme(field->scheme()), field->MUTABLE() != nullptr});
  }
  return declarations;
}

TypeExpr Builder::scheme(Parser::SchemeContext* context) {
  if (context->DOT() == nullptr) return type(context->type());
  return {TypeExpr::Kind::Universal, {{}, "", at(context)}, {type(context->type())}};
}

TypeExpr Builder::type(Parser::TypeContext* context) {
  std::string label = context->typeLabel() != nullptr ? context->typeLabel()->getText() : "";
  std::erase(label, ':');
  if (!label.empty() && (context->type() == nullptr || label.starts_with('~'))) {
    refuse(DiagnosticKind::Syntax, at(context), "Syntax error: this is not a function's type",
           "A labelled parameter is written name:int -> ...");
  }
  TypeExpr left{TypeExpr::Kind::Tuple, {{}, "", at(context->tupleType())}};
  for (auto* part : context->tupleType()->appliedType())
    left.arguments.push_back(applied_type(part));
  if (left.arguments.size() == 1) left = TypeExpr(std::move(left.arguments.front()));
  if (context->type() == nullptr) return left;
  TypeExpr arrow{TypeExpr::Kind::Arrow, {{}, label, at(context)}};
  arrow.arguments.push_back(std::move(left));
  arrow.arguments.push_back(type(context->type()));
  return arrow;
}

TypeExpr Builder::applied_type(Parser::AppliedTypeContext* context) {
  std::vector<TypeExpr> arguments = simple_types(context->simpleType());
  if (context->children.size() > limits::nesting) refuse_nesting(at(context->start));
  for (auto* applied : context->lowerPath()) {
    TypeExpr named{TypeExpr::Kind::Named, path(applied), std::exchange(arguments, {})};
    arguments.push_back(std::move(named));
  }
  if (arguments.size() > 1) {
    refuse(DiagnosticKind::Syntax, at(context), "Syntax error: a type name must follow this",
           "The type of a pair is written with a star: int * bool.");
  }
  return std::move(arguments.front());
}

TypeExpr Builder::variant_type(Parser::SimpleTypeContext* context) {
  const std::string bound = context->children[1]->getText();
  TypeExpr variant{TypeExpr::Kind::Variant,
                   {{}, bound == "<" || bound == ">" ? bound : "", at(context)}};
  for (auto* row : context->variantRow()) {
    if (row->tag() == nullptr) {
      variant.arguments.push_back(type(row->type()));
      continue;
    }
    variant.arguments.push_back({TypeExpr::Kind::Tag, {{}, row->tag()->getText(), at(row)}});
    if (row->type() != nullptr) variant.arguments.back().arguments.push_back(type(row->type()));
  }
  return variant;
}

/// One type, or the several in `('a, 'b) result`.
std::vector<TypeExpr> Builder::simple_types(Parser::SimpleTypeContext* context) {
  const Location location = at(context);
  if (context->typeVariable() != nullptr) {
    return {{TypeExpr::Kind::Variable, {{}, std::string(at(context->stop).text()), location}}};
  }
  if (auto* named = context->lowerPath()) return {{TypeExpr::Kind::Named, path(named)}};
  if (context->UNDERSCORE() != nullptr) return {{TypeExpr::Kind::Any, {{}, "", location}}};
  if (context->LBRACKET() != nullptr) return {variant_type(context)};
  if (context->MODULE() != nullptr) {
    return {{TypeExpr::Kind::Any, {{}, "first-class modules", location}}};
  }
  std::vector<TypeExpr> types;
  for (auto* inner : context->type()) types.push_back(type(inner));
  return types;
}

}  // namespace mlverify::frontend::syntax
