// Polymorphic variants, and coercions.

#include <algorithm>

#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {

Type* Checker::tag_type(const std::string& name, Type* argument, bool is_required) {
  return store_.variant({{{name, argument != nullptr, is_required}}, false},
                        {argument != nullptr ? argument : predefined_.unit_type}, level_);
}

void Checker::check(const syntax::Tag& node, Expr& result) {
  Type* argument = node.argument ? fresh() : nullptr;
  expect(result.location, tag_type(node.name, argument, true), result.type);
  result.kind = Expr::Kind::Construct;
  result.constructor = world_.tag(node.name);
  if (node.argument) result.parts = {check(*node.argument, argument)};
}

void Checker::check_tag(const syntax::Pattern& pattern, Pattern& result, Bound& bound) {
  Type* argument = pattern.parts.empty() ? nullptr : fresh();
  const bool is_fixed = store_.head(result.type)->kind == Type::Kind::Variant;
  expect(pattern.location, tag_type(pattern.path.name, argument, is_fixed), result.type,
         in_pattern);
  result.kind = Pattern::Kind::Construct;
  result.constructor = world_.tag(pattern.path.name);
  if (argument != nullptr) result.parts = {check(pattern.parts[0], argument, bound)};
}

/// `#t` is the or-pattern of the tags of `t`.
void Checker::check_tags_of(const syntax::Pattern& pattern, Pattern& result) {
  const auto [declaration, outside] = scope_.type(pattern.path);
  const Type* variant = declaration != nullptr ? store_.head(fresh_instance(declaration)) : nullptr;
  if (variant == nullptr || variant->kind == Type::Kind::Unknown) {
    result.kind = Pattern::Kind::Unsupported;
    result.text = variant == nullptr ? outside : variant->declaration->outside;
    return;
  }
  if (variant->row == nullptr || variant->arguments.empty())
    refuse(DiagnosticKind::Type, pattern.location,
           "The type " + declaration->name + " is not a variant type");
  result.kind = Pattern::Kind::Or;
  for (std::size_t i = 0; i < variant->arguments.size(); ++i) {
    const Row::Tag& tag = variant->row->tags[i];
    Type* argument = tag.has_argument ? variant->arguments[i] : nullptr;
    expect(pattern.location, tag_type(tag.name, argument, false), result.type, in_pattern);
    Pattern* alternative = world_.add(Pattern{.kind = Pattern::Kind::Construct,
                                              .type = result.type,
                                              .location = pattern.location,
                                              .constructor = world_.tag(tag.name)});
    if (argument != nullptr) alternative->parts = {world_.add(Pattern{.type = argument})};
    result.parts.push_back(alternative);
  }
}

void Checker::close_variants(std::vector<const Pattern*> alternatives) {
  std::map<const Constructor*, std::vector<const Pattern*>> by_constructor;
  while (!alternatives.empty()) {
    const Pattern* pattern = alternatives.back();
    alternatives.pop_back();
    if (pattern->kind == Pattern::Kind::Construct) {
      by_constructor[pattern->constructor].push_back(pattern);
    } else if (pattern->parts.empty() || pattern->kind == Pattern::Kind::Unsupported) {
      return;
    } else {
      alternatives.insert(alternatives.end(), pattern->parts.begin(), pattern->parts.end());
    }
  }
  for (const auto& [constructor, patterns] : by_constructor) {
    store_.close_row(patterns[0]->type);
    for (std::size_t field = 0; field < patterns[0]->parts.size(); ++field) {
      std::vector<const Pattern*> column;
      for (const Pattern* pattern : patterns) {
        if (field < pattern->parts.size()) column.push_back(pattern->parts[field]);
      }
      close_variants(std::move(column));
    }
  }
}

Type* Checker::translate_variant(const syntax::TypeExpr& type) {
  const std::string& bound = type.path.name;
  if (!bound.empty() && type_variables_.are_closed)
    return unknown_type("open variants in type definitions");
  Row row{{}, bound != ">"};
  std::vector<Type*> arguments;
  const auto add = [&](const std::string& name, bool has_argument, Type* argument) {
    if (std::ranges::count(row.tags, name, &Row::Tag::name) > 0) return;
    row.tags.push_back({name, has_argument, bound != "<"});
    arguments.push_back(argument);
  };
  for (const syntax::TypeExpr& part : type.arguments) {
    if (part.kind == syntax::TypeExpr::Kind::Tag) {
      const bool has_argument = !part.arguments.empty();
      add(part.path.name, has_argument,
          has_argument ? translate(part.arguments[0]) : predefined_.unit_type);
      continue;
    }
    Type* included = store_.head(translate(part));
    if (included->kind == Type::Kind::Unknown) return included;
    if (included->kind != Type::Kind::Variant) {
      refuse(DiagnosticKind::Type, part.path.location,
             "The type " + TypePrinter().print(included) +
                 " does not expand to a polymorphic variant type");
    }
    for (std::size_t i = 0; i < included->arguments.size(); ++i)
      add(included->row->tags[i].name, included->row->tags[i].has_argument, included->arguments[i]);
  }
  return store_.variant(row, arguments, std::max(level_, type_variables_.level));
}

/// Tags may be added inside data, down to a few levels. Elsewhere the types must be the same.
void Checker::require_subtype(const Location& location, Type* source, Type* target, int depth) {
  Type* from = store_.head(source);
  Type* to = store_.head(target);
  if (to->kind == Type::Kind::Variant && from->kind != Type::Kind::Variable) {
    if (from->row == nullptr) return expect(location, source, target);
    for (std::size_t i = 0; i < from->arguments.size(); ++i) {
      const Row::Tag& tag = from->row->tags[i];
      expect(location, tag_type(tag.name, tag.has_argument ? from->arguments[i] : nullptr, true),
             target);
    }
  } else if (to->kind == Type::Kind::Variant) {
    Row subset = *to->row;
    for (Row::Tag& tag : subset.tags) tag.is_required = false;
    expect(location, source, store_.variant(subset, to->arguments, level_));
  } else if (depth > 0 && from->kind == to->kind && from->declaration == to->declaration &&
             from->arguments.size() == to->arguments.size() &&
             (to->kind == Type::Kind::Tuple ||
              (to->kind == Type::Kind::Named && to->declaration->is_covariant))) {
    for (std::size_t i = 0; i < to->arguments.size(); ++i)
      require_subtype(location, from->arguments[i], to->arguments[i], depth - 1);
  } else {
    expect(location, source, target);
  }
}

/// Objects aside, `:>` adds tags and forgets that types are private.
void Checker::check_coercion(const syntax::Annotated& node, Expr& result) {
  constexpr int deepest = 16;
  const Expr* value = infer(*node.value);
  Type* target = translate(node.type);
  require_subtype(value->location, store_.without_privacy(value->type),
                  store_.without_privacy(target), deepest);
  if (!store_.subsumes(store_.without_privacy(target), target, level_))
    expect(value->location, value->type, target);
  expect(result.location, target, result.type);
  result.kind = Expr::Kind::Coerce;
  result.parts = {value};
}

}  // namespace mlverify::frontend::types
