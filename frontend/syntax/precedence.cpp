// OCaml's operator precedences, applied to a flat sequence by precedence climbing.

#include "frontend/syntax/precedence.hpp"

#include <utility>

#include "frontend/backwards.hpp"
#include "frontend/source/nesting.hpp"
#include "frontend/syntax/literals.hpp"

namespace mlverify::frontend::syntax {
namespace {

/// From the loosest to the tightest.
enum class Level { Assign, Comma, Or, And, Compare, Append, Cons, Add, Multiply, Power };

Level level_of(std::string_view name) {
  if (name == "<-" || name == ":=") return Level::Assign;
  if (name == ",") return Level::Comma;
  if (name == "||" || name == "or") return Level::Or;
  if (name == "&&" || name == "&") return Level::And;
  if (name == "::") return Level::Cons;
  if (name.starts_with("**") || name == "lsl" || name == "lsr" || name == "asr")
    return Level::Power;
  const auto starts_with_one_of = [&](std::string_view characters) {
    return characters.find(name.front()) != std::string_view::npos;
  };
  if (starts_with_one_of("=<>|&$!")) return Level::Compare;
  if (starts_with_one_of("@^")) return Level::Append;
  return starts_with_one_of("+-") ? Level::Add : Level::Multiply;
}

bool associates_left(Level level) {
  return level == Level::Compare || level == Level::Add || level == Level::Multiply;
}

Level tighter(Level level) { return static_cast<Level>(static_cast<int>(level) + 1); }

ExprPtr apply_sign(const Location& sign, const ExprPtr& value) {
  const Location location = span(sign, value->location);
  const auto* constant = std::get_if<Constant>(&value->node);
  if (constant != nullptr && constant->kind == Constant::Kind::Int && sign.text().size() == 1) {
    const std::int64_t number = sign.text() == "-" ? negated(constant->number) : constant->number;
    return make_expr(location, Constant{Constant::Kind::Int, number});
  }
  const auto* number = std::get_if<Unsupported>(&value->node);
  if (number != nullptr && number->is_total && number->parts.empty()) {
    return make_expr(location, *number);
  }
  return make_call(location, {{}, "~" + std::string(sign.text()), sign}, {value});
}

ExprPtr apply_operator(const Location& name, const ExprPtr& left, const ExprPtr& right) {
  const Location location = span(left->location, right->location);
  if (name.text() != "<-") {
    return make_call(location, {{}, std::string(name.text()), name}, {left, right});
  }
  const auto* access = std::get_if<Apply>(&left->node);
  const auto* getter = access != nullptr ? std::get_if<Variable>(&access->function->node) : nullptr;
  if (getter != nullptr && access->arguments.size() == 2 &&
      (getter->path.name.starts_with('.') || getter->path.name == "get")) {
    Path setter = getter->path;
    setter.name = setter.name == "get" ? "set" : setter.name + "<-";
    return make_call(location, setter,
                     {access->arguments[0].value, access->arguments[1].value, right});
  }
  if (const auto* field = std::get_if<Field>(&left->node))
    return make_expr(location, Assign{*field, right});
  if (const auto* outside = std::get_if<Unsupported>(&left->node))
    return make_expr(location, Unsupported{outside->construct, {left, right}, "unit"});
  refuse(DiagnosticKind::Syntax, left->location,
         "Only a field or an element of an array can stand before <-",
         "A reference is assigned with :=.");
}

class Climber {
 public:
  Climber(const std::vector<Operand>& operands, const std::vector<Location>& operators)
      : operands_(operands), operators_(operators) {}

  /// The longest expression from here on whose operators are all at least as tight as `loosest`.
  ExprPtr climb(Level loosest) { return extend(signed_operand(), loosest); }

 private:
  [[nodiscard]] bool next_is_at_least(Level level) const {
    return next_ < operators_.size() && level_of(operators_[next_].text()) >= level;
  }

  /// A sign binds tighter than every infix operator.
  ExprPtr signed_operand() {
    const Operand& operand = operands_[next_];

    if (operand.signs.size() > limits::nesting) refuse_nesting(operand.signs.front());
    ExprPtr value = operand.value;
    for (const Location& sign : backwards(operand.signs)) {
      value = apply_sign(sign, value);
    }
    return value;
  }

  ExprPtr extend(ExprPtr left, Level loosest) {
    const NestingGuard guard(depth_, left->location);
    for (std::size_t length = 0; next_is_at_least(loosest); ++length) {
      const Location& name = operators_[next_];
      if (length > limits::nesting) refuse_nesting(name);
      const Level level = level_of(name.text());
      if (level == Level::Comma || level == Level::Cons) {
        left = chain(left, level);
      } else {
        ++next_;
        left = apply_operator(name, left, climb(associates_left(level) ? tighter(level) : level));
      }
    }
    return left;
  }

  ExprPtr chain(const ExprPtr& first, Level level) {
    std::vector<ExprPtr> parts{first};
    while (next_is_at_least(level)) {
      ++next_;
      parts.push_back(climb(tighter(level)));
    }
    const ExprPtr last = parts.back();
    const Location location = span(first->location, last->location);
    if (level == Level::Comma) return make_expr(location, Tuple{std::move(parts)});
    parts.pop_back();
    return make_expr(location, List{std::move(parts), last});
  }

  const std::vector<Operand>& operands_;
  const std::vector<Location>& operators_;
  std::size_t next_ = 0;
  std::size_t depth_ = 0;
};

Pattern join(Pattern::Kind kind, std::vector<Pattern> parts) {
  if (parts.size() == 1) return std::move(parts.front());
  const Location location = span(parts.front().location, parts.back().location);
  return {kind, location, std::move(parts)};
}

}  // namespace

ExprPtr make_call(const Location& location, Path function, const std::vector<ExprPtr>& arguments) {
  const Location name = function.location;
  Apply call{make_expr(name, Variable{std::move(function)}), {}};
  for (const ExprPtr& argument : arguments) call.arguments.push_back({argument});
  return make_expr(location, std::move(call));
}

ExprPtr resolve_operators(const std::vector<Operand>& operands,
                          const std::vector<Location>& operators) {
  return Climber(operands, operators).climb(Level::Assign);
}

Pattern resolve_pattern_operators(std::vector<Pattern> operands,
                                  const std::vector<Location>& operators) {
  std::vector<Pattern> alternatives;
  std::vector<Pattern> components;
  std::vector<Pattern> cells;
  for (std::size_t i = 0; i < operands.size(); ++i) {
    const std::string_view next = i < operators.size() ? operators[i].text() : "|";
    cells.push_back(std::move(operands[i]));
    if (next == "::") continue;
    components.push_back(join(Pattern::Kind::Cons, std::exchange(cells, {})));
    if (next == ",") continue;
    alternatives.push_back(join(Pattern::Kind::Tuple, std::exchange(components, {})));
  }
  return join(Pattern::Kind::Or, std::move(alternatives));
}

}  // namespace mlverify::frontend::syntax
