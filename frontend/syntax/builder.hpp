// From ANTLR's parse tree to the syntax tree. Only parse.cpp and the build_*.cpp files see ANTLR.
#pragma once

#include "OCamlParser.h"
#include "frontend/syntax/attributes.hpp"
#include "frontend/syntax/precedence.hpp"
#include "frontend/syntax/tree.hpp"

namespace mlverify::frontend::syntax {

class Builder {
 public:
  using Parser = grammar::OCamlParser;

  /// `text` is what was parsed: the tokens' offsets count from its start.
  explicit Builder(Location text) : text_(std::move(text)) {}

  Structure structure(Parser::StructureContext* context);
  Item specification(Parser::SpecificationContext* context);
  ExprPtr sequence(Parser::SequenceContext* context);
  [[nodiscard]] Location at(const antlr4::Token* token) const;
  Attributes& attributes() { return attributes_; }

 private:
  [[nodiscard]] Location at(antlr4::ParserRuleContext* context) const;
  [[nodiscard]] Location at(antlr4::tree::TerminalNode* token) const;
  [[nodiscard]] Path name(antlr4::tree::TerminalNode* token) const;
  /// Of a rule that consists of names and dots.
  [[nodiscard]] Path path(antlr4::ParserRuleContext* context) const;
  [[nodiscard]] Path value_name(Parser::ValueNameContext* context) const;

  // build_items.cpp
  void add_item(Parser::ItemContext* context, bool may_be_expression, Structure& items);
  Item let_head(Parser::LetHeadContext* context);
  Binding binding(Parser::BindingContext* context);
  ValueDeclaration external(Parser::ExternalContext* context);

  // build_modules.cpp
  ModuleDefinition module_binding(Parser::ModuleBindingContext* context);
  ModuleExpr module(Parser::ModuleExpressionContext* context);
  ModuleExpr functor(const std::vector<Parser::FunctorParameterContext*>& parameters,
                     ModuleExpr body);
  ModuleExpr constrained(ModuleExpr module, Parser::ModuleTypeContext* type);
  ModuleType module_type(Parser::ModuleTypeContext* context);
  ModuleType functor_type(const std::vector<Parser::FunctorParameterContext*>& parameters,
                          ModuleType result);
  ModuleTypeDefinition module_type_definition(Parser::ModuleTypeDefinitionContext* context);
  Constraint constraint(Parser::ConstraintContext* context);
  Item module_specification(Parser::SpecificationContext* context);

  // build_types.cpp
  TypeDefinition type_definition(Parser::TypeDefinitionContext* context);
  std::vector<std::string> type_parameters(Parser::TypeParametersContext* context);
  ConstructorDeclaration constructor(Parser::ConstructorDeclarationContext* context);
  std::vector<FieldDeclaration> fields(Parser::RecordDeclarationContext* context);
  TypeExpr scheme(Parser::SchemeContext* context);
  TypeExpr type(Parser::TypeContext* context);
  TypeExpr applied_type(Parser::AppliedTypeContext* context);
  TypeExpr variant_type(Parser::SimpleTypeContext* context);
  std::vector<TypeExpr> simple_types(Parser::SimpleTypeContext* context);

  // build_expressions.cpp
  ExprPtr leading_expression(Parser::LeadingExpressionContext* context);
  ExprPtr expression(Parser::ExpressionContext* context);
  Operand operand(Parser::OperandContext* context);
  ExprPtr let_in(Parser::LetHeadContext* head, Parser::SequenceContext* body);
  ExprPtr binding_operators(Parser::LetHeadContext* head, Parser::SequenceContext* body);
  ExprPtr term(Parser::TermContext* context);
  ExprPtr application(Parser::TermContext* context);
  ExprPtr loop(Parser::TermContext* context);
  ExprPtr abstract(const std::vector<Parser::ParameterContext*>& parameters, ExprPtr body);
  ExprPtr abstract_labelled(Parser::ParameterContext* parameter, const ExprPtr& body);
  Argument argument(Parser::ArgumentContext* context);
  ExprPtr with_abstract_types(const std::vector<antlr4::tree::TerminalNode*>& names,
                              const ExprPtr& body);
  std::vector<Case> cases(Parser::CasesContext* context);
  ExprPtr simple(Parser::SimpleContext* context);
  ExprPtr selected(Parser::SimpleContext* context);
  ExprPtr select(const ExprPtr& value, Parser::SelectorContext* selector);
  ExprPtr atom(Parser::AtomContext* context);
  ExprPtr qualified(Parser::AtomContext* context);
  ExprPtr parenthesised(Parser::AtomContext* context);
  ExprPtr record(Parser::AtomContext* context);
  std::vector<ExprPtr> elements(Parser::ElementsContext* context);
  ExprPtr constant(Parser::ConstantContext* context);

  // build_patterns.cpp
  Pattern pattern(Parser::PatternContext* context);
  Pattern pattern_operand(Parser::PatternOperandContext* context);
  Pattern simple_pattern(Parser::SimplePatternContext* context);
  Pattern opened_pattern(Parser::ModulePathContext* module, Parser::ClosedPatternContext* inner);
  Pattern closed_pattern(Parser::ClosedPatternContext* context);
  Pattern constant_pattern(Parser::ClosedPatternContext* context);
  Pattern record_pattern(Parser::ClosedPatternContext* context);
  Pattern labelled_pattern(Parser::LabelledParameterContext* context);
  Pattern annotated(Pattern pattern, Parser::TypeContext* annotation);

  Location text_;
  Attributes attributes_;
};

ModuleExpr unsupported_module(const Location& location, std::string construct);

}  // namespace mlverify::frontend::syntax
