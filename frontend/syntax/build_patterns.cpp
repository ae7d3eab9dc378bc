// From ANTLR's parse tree to ours: patterns.

#include "frontend/source/nesting.hpp"
#include "frontend/syntax/builder.hpp"
#include "frontend/syntax/literals.hpp"

namespace mlverify::frontend::syntax {
namespace {

using Kind = Pattern::Kind;

Pattern named(Kind kind, Path path) {
  const Location location = path.location;
  return {kind, location, {}, std::move(path)};
}

Pattern unsupported(const Location& location, std::string construct) {
  return named(Kind::Unsupported, {{}, std::move(construct), location});
}

Pattern around(Pattern outer, Pattern inner) {
  outer.parts.push_back(std::move(inner));
  return outer;
}

}  // namespace

Pattern Builder::pattern(Parser::PatternContext* context) {
  if (context->children.size() > limits::nesting) refuse_nesting(at(context->start));
  std::vector<Pattern> operands;
  std::vector<Location> operators;
  operands.push_back(pattern_operand(context->patternOperand()));
  for (auto* tail : context->patternTail()) {
    if (tail->AS() == nullptr) {
      operators.push_back(at(tail->start));
      operands.push_back(pattern_operand(tail->patternOperand()));
      continue;
    }
    // `as` is the loosest of all, and takes everything to its left.
    Pattern left =
        resolve_pattern_operators(std::exchange(operands, {}), std::exchange(operators, {}));
    const Location location = span(left.location, at(tail));
    operands.push_back(
        around({Kind::Alias, location, {}, value_name(tail->valueName())}, std::move(left)));
  }
  return resolve_pattern_operators(std::move(operands), operators);
}

Pattern Builder::pattern_operand(Parser::PatternOperandContext* context) {
  if (auto* closed = context->closedPattern()) return opened_pattern(context->modulePath(), closed);
  Pattern result{Kind::Exception, at(context)};
  if (auto* constructor = context->modulePath()) {
    result = {Kind::Constructor, at(context), {}, path(constructor)};
  } else if (context->CONS() != nullptr) {
    result = named(Kind::Constructor, {{}, "::", at(context)});
  } else if (context->LAZY() != nullptr) {
    result = unsupported(at(context), "lazy patterns");
  } else if (auto* tag = context->tag()) {
    result = named(Kind::Tag, {{}, tag->getText(), at(context)});
  }
  if (auto* inner = context->patternOperand()) result.parts.push_back(pattern_operand(inner));
  return result;
}

Pattern Builder::simple_pattern(Parser::SimplePatternContext* context) {
  if (auto* closed = context->closedPattern()) return opened_pattern(context->modulePath(), closed);
  if (auto* constructor = context->modulePath()) return named(Kind::Constructor, path(constructor));
  return named(Kind::Tag, {{}, context->getText(), at(context)});
}

/// `M.(p)`, if there is a module.
Pattern Builder::opened_pattern(Parser::ModulePathContext* module,
                                Parser::ClosedPatternContext* inner) {
  if (module == nullptr) return closed_pattern(inner);
  return around({Kind::Open, span(at(module), at(inner)), {}, path(module)}, closed_pattern(inner));
}

Pattern Builder::closed_pattern(Parser::ClosedPatternContext* context) {
  const Location location = at(context);
  if (auto* variable = context->valueName()) return named(Kind::Variable, value_name(variable));
  if (context->constant() != nullptr) return constant_pattern(context);
  if (context->MODULE() != nullptr) refuse_outside(location, "first-class modules");
  switch (context->start->getType()) {
    case Parser::UNDERSCORE: return {Kind::Any, location};
    case Parser::HASH: return named(Kind::TagsOf, path(context->lowerPath()));
    case Parser::LBRACE: return record_pattern(context);
    case Parser::LPAREN: {
      if (context->pattern() == nullptr) return {Kind::Tuple, location};
      Pattern inner = annotated(pattern(context->pattern()), context->type());
      inner.location = location;
      return inner;
    }
    default: break;
  }
  Pattern result{context->LARRAY() != nullptr ? Kind::Array : Kind::List, location};
  if (auto* elements = context->patterns()) {
    for (auto* element : elements->pattern()) result.parts.push_back(pattern(element));
    if (result.parts.size() > limits::nesting) refuse_nesting(at(context->start));
  }
  return result;
}

Pattern Builder::constant_pattern(Parser::ClosedPatternContext* context) {
  const ExprPtr literal = constant(context->constant());
  if (const auto* other = std::get_if<Unsupported>(&literal->node)) {
    return unsupported(at(context), other->construct);
  }
  Pattern result{.kind = Kind::Constant,
                 .location = at(context),
                 .constant = std::get<Constant>(literal->node)};
  const Constant::Kind kind = result.constant.kind;
  if ((context->sign() != nullptr && kind != Constant::Kind::Int) ||
      (context->DOTDOT() != nullptr && kind != Constant::Kind::Char)) {
    refuse(DiagnosticKind::Syntax, result.location,
           "Syntax error: only numbers have signs, and only characters have ranges");
  }
  if (context->start->getType() == Parser::MINUS)
    result.constant.number = negated(result.constant.number);
  if (context->DOTDOT() != nullptr) {
    result.kind = Kind::Range;
    result.last = character_value(at(context->CHAR()));
  }
  return result;
}

Pattern Builder::record_pattern(Parser::ClosedPatternContext* context) {
  Pattern result{Kind::Record, at(context)};
  for (auto* field : context->fieldPattern()) {
    const Path label = path(field->lowerPath());
    Pattern value = field->pattern() != nullptr
                        ? pattern(field->pattern())
                        : named(Kind::Variable, {{}, label.name, label.location});
    result.labels.push_back(label);
    result.parts.push_back(annotated(std::move(value), field->type()));
  }
  return result;
}

Pattern Builder::labelled_pattern(Parser::LabelledParameterContext* context) {
  if (auto* plain = context->simplePattern()) return simple_pattern(plain);
  return annotated(pattern(context->pattern()), context->type());
}

Pattern Builder::annotated(Pattern pattern, Parser::TypeContext* annotation) {
  if (annotation == nullptr) return pattern;
  Pattern result{.kind = Kind::Annotated,
                 .location = pattern.location,
                 .type = std::make_shared<const TypeExpr>(type(annotation))};
  return around(std::move(result), std::move(pattern));
}

}  // namespace mlverify::frontend::syntax
