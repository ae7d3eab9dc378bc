// From ANTLR's parse tree to ours: the phrases of a structure.

#include <algorithm>
#include <set>

#include "frontend/source/diagnostic.hpp"
#include "frontend/syntax/builder.hpp"
#include "frontend/syntax/literals.hpp"

namespace mlverify::frontend::syntax {
namespace {

/// Defining a class runs only the `let`s of its class expressions: those before `object`, and those
/// under `inherit`. The grammar knows no more than a class's extent, so any keyword that could
/// start a phrase counts too.
bool runs_nothing(Builder::Parser::ClassBindingContext* context) {
  const auto starts_phrase = [](antlr4::tree::ParseTree* word) {
    static const std::set<std::string> keywords{"let",   "open",      "include",  "module",
                                                "class", "exception", "external", "type"};
    return keywords.contains(word->getText());
  };
  const auto& words = context->children;
  const auto first = words.begin() + (context->start->getType() == Builder::Parser::TYPE ? 1 : 0);
  const std::string body = context->objectBody()->getText();
  return std::none_of(first, words.end(), starts_phrase) &&
         (body.find("inherit") == std::string::npos || body.find("let") == std::string::npos);
}

Item class_definition(Builder::Parser::ItemContext* context, const Location& location) {
  const bool is_total = std::ranges::all_of(context->classBinding(), runs_nothing);
  return {location, Evaluate{make_expr(location, Unsupported{"objects", {}, "", is_total})}};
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
      if ((command == "use" || command == "mod_use" || command == "use_output") && loads_code) {
        const ExprPtr argument = directive->atom() != nullptr ? atom(directive->atom()) : nullptr;
        const auto* file = argument ? std::get_if<Constant>(&argument->node) : nullptr;
        if (file != nullptr && command != "use_output")
          items.back().node = Directive{file->bytes, command == "mod_use"};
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
  } else if (auto* declared = context->external()) {
    items.push_back({location, external(declared)});
  } else if (auto* opened = context->moduleExpression()) {
    items.push_back({location, Open{module(opened), context->INCLUDE() != nullptr}});
  } else if (auto* signature = context->moduleTypeDefinition()) {
    items.push_back({location, module_type_definition(signature)});
  } else if (context->CLASS() != nullptr) {
    items.push_back(class_definition(context, location));
  } else {
    if (context->REC() != nullptr) refuse_outside(location, "recursive modules");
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
  const auto joiners = context->AND();
  for (auto* bound : context->binding()) {
    const std::size_t count = definition.bindings.size();
    const antlr4::Token* keyword = count == 0 ? context->start : joiners[count - 1]->getSymbol();
    Binding& added = definition.bindings.emplace_back(binding(bound));
    for (const Attribute& mark : attributes_.take(keyword->getTokenIndex(), "lemma"))
      added.lemma_mark = mark.location;
    for (const Attribute& mark : attributes_.take(bound->stop->getTokenIndex(), "lemma", 2))
      added.lemma_mark = mark.location;
  }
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

ValueDeclaration Builder::external(Parser::ExternalContext* context) {
  ValueDeclaration declaration{value_name(context->valueName()), type(context->type())};
  for (auto* text : context->STRING()) declaration.strings.push_back(string_value(at(text)));
  return declaration;
}

}  // namespace mlverify::frontend::syntax
