// Expressions and `let`, in the order in which `ocaml` evaluates them.

#include <algorithm>

#include "frontend/lower/lowering.hpp"
#include "frontend/source/nesting.hpp"

namespace mlverify::frontend::lower {
namespace {

using types::Primitive;
using Kind = types::Expr::Kind;

/// The primitive, if the expression applies one to exactly two arguments.
std::optional<Primitive> binary_primitive(const types::Expr& expr) {
  if (expr.kind != Kind::Apply || expr.parts.size() != 3 || expr.parts[0]->kind != Kind::Variable) {
    return std::nullopt;
  }
  return expr.parts[0]->binder->primitive;
}

bool is_comparison(std::optional<Primitive> primitive) {
  return (primitive >= Primitive::Equal && primitive <= Primitive::GreaterEqual) ||
         primitive == Primitive::Identical || primitive == Primitive::NotIdentical ||
         primitive == Primitive::SameMultiset || primitive == Primitive::SameSet;
}

bool mentions_constructor(const types::Pattern& pattern) {
  const types::Type* type = types::resolve(pattern.type);
  const bool is_boolean = pattern.kind == types::Pattern::Kind::Range &&
                          type->declaration != nullptr && type->declaration->name == "bool";
  const bool is_variant =
      pattern.kind == types::Pattern::Kind::Construct &&
      (pattern.constructor != nullptr
           ? pattern.constructor->labels.empty() && !pattern.constructor->name.starts_with('`')
           : pattern.parts.empty());
  return is_boolean || is_variant || std::ranges::any_of(pattern.parts, [](const auto* part) {
           return mentions_constructor(*part);
         });
}

}  // namespace

Value Lowering::lower(const types::Expr& expr, Pending pending) {
  const NestingGuard guard(depth_, expr.location, 4 * limits::nesting);
  charge(1, expr.location);
  if (expr.depends_on_version) doubt_version(expr.location);
  switch (expr.kind) {
    case Kind::Variable:
      return apply(instantiate(*expr.binder, type_of(expr), &expr), pending, expr.location);
    case Kind::Lambda: {
      if (!pending.empty()) return match_cases(pending[0], expr, pending.subspan(1));
      Closure closure = close_over(code_of(expr));
      closure.type = type_of(expr);
      return known(std::move(closure));
    }
    case Kind::Apply: return lower_apply(expr, pending);
    case Kind::Let:
      return lower_clauses(
          *expr.definition, 0, [&] { return lower(*expr.parts[0], pending); },
          type_of(expr, pending));
    case Kind::Match: return lower_match(expr, pending);
    case Kind::If: {
      const TermPtr condition = lower_term(*expr.parts[0]);
      // This test is decided at once, and the library's other branch may be outside the subset.
      if (binary_primitive(*expr.parts[0]) == Primitive::IsApart)
        return lower(*expr.parts[condition->number != 0 ? 1 : 2], pending);
      const ExprPtr then_branch = block([&] { return lower(*expr.parts[1], pending); });
      const ExprPtr else_branch = block([&] { return lower(*expr.parts[2], pending); });
      return {out_.emit(core::make_if(condition, then_branch, else_branch))};
    }
    case Kind::Sequence:
      for (const types::Expr* step : std::span(expr.parts).first(expr.parts.size() - 1))
        lower(*step);
      return lower(*expr.parts.back(), pending);
    case Kind::Assert: return apply(lower_assert(expr), pending, expr.location);
    case Kind::Assign: return lower_assign(expr);
    case Kind::Claim: return lower_claim(expr);
    case Kind::Invariant: return lower_invariant(expr);
    case Kind::Coerce: return lower_coercion(expr, pending);
    case Kind::Scope: {
      Values inputs = inputs_of(expr);
      inputs.insert(inputs.end(), pending.begin(), pending.end());
      return {out_.emit(promise(Promise::Kind::Scope, expr.location, inputs,
                                block([&] { return lower(*expr.parts[0], pending); })))};
    }
    case Kind::Unsupported: refuse_outside(expr.location, expr.text);
    default: return lower_data(expr);
  }
}

/// `ocaml` evaluates arguments and components from right to left.
Values Lowering::lower_backwards(std::span<const types::Expr* const> exprs) {
  Values values(exprs.size());
  for (std::size_t i = exprs.size(); i-- > 0;) values[i] = lower(*exprs[i]);
  return values;
}

Value Lowering::lower_data(const types::Expr& expr) {
  const TypeId type = type_of(expr);
  if (expr.kind == Kind::Number) return {core::literal(expr.number, type)};
  if (expr.kind == Kind::String) {
    charge(expr.text.size() / 4, expr.location);
    return {core::string_literal(type, expr.text)};
  }
  std::vector<TermPtr> fields;
  for (const Value& part : lower_backwards(expr.parts)) fields.push_back(as_term(part));
  if (expr.kind == Kind::Construct) {
    return {out_.construct(type, types_.index_of(expr.constructor, type, expr.location).value(),
                           std::move(fields))};
  }
  // A long tail gets a variable, so that literals in a row cannot make one term of any depth.
  constexpr std::size_t long_literal = 100;
  TermPtr list = fields.back();
  for (std::size_t i = fields.size() - 1; i-- > 0;)
    list = core::construct(type, core::cons, {fields[i], list});
  return {fields.size() > long_literal ? out_.atom(list) : list};
}

/// The value is built again at its new type, which cannot be done to a function or a cell.
Value Lowering::lower_coercion(const types::Expr& expr, Pending pending) {
  const TypeId target = type_of(expr);
  if (target == type_of(*expr.parts[0])) return lower(*expr.parts[0], pending);
  if (types_.contains_any(target, core::TypeKind::Closure, core::TypeKind::Cell))
    refuse_outside(expr.location, "coercions of functions and mutable values");
  return {helpers_.convert(out_, lower_term(*expr.parts[0]), target)};
}

Value Lowering::lower_apply(const types::Expr& expr, Pending pending) {
  const auto primitive = binary_primitive(expr);
  if (primitive == Primitive::And) return lower_connective(expr, core::Operator::And);
  if (primitive == Primitive::Or) return lower_connective(expr, core::Operator::Or);
  const types::Expr& function = *expr.parts[0];
  if (function.kind == Kind::Unsupported) return lower(function);
  if (function.binder != nullptr && function.binder->primitive == Primitive::Refuse)
    refuse_outside(blamed(expr.location), expr.parts[1]->text);
  Values arguments = lower_backwards(std::span(expr.parts).subspan(1));
  arguments.insert(arguments.end(), pending.begin(), pending.end());
  if (function.kind != Kind::Variable) return lower(function, arguments);
  return apply(instantiate(*function.binder, type_of(function), &expr), arguments, expr.location);
}

Value Lowering::lower_connective(const types::Expr& expr, core::Operator connective) {
  const TermPtr left = lower_term(*expr.parts[1]);
  const ExprPtr right = block([&] { return lower(*expr.parts[2]); });
  if (const auto* pure = std::get_if<core::Return>(&right->node)) {
    return {core::operation(connective, {left, pure->value})};
  }
  const bool is_and = connective == core::Operator::And;
  const ExprPtr settled = core::returning(core::boolean(!is_and));
  return {out_.emit(core::make_if(left, is_and ? right : settled, is_and ? settled : right))};
}

Value Lowering::lower_assert(const types::Expr& expr) {
  const TermPtr failure = exception(world_.predefined.assert_failure);
  if (expr.parts.empty()) {
    return {out_.emit(raise(type_of(expr), core::SiteKind::AssertFalse, expr.location, failure))};
  }
  core::Assert check{
      site(core::SiteKind::Assert, expr.location, frame_->owner), nullptr, failure, {}};
  const types::Expr& condition = *expr.parts[0];
  if (is_comparison(binary_primitive(condition))) {
    Values sides = lower_backwards(std::span(condition.parts).subspan(1));
    for (const Value& side : sides) check.sides.push_back(as_term(side));
    const types::Expr& comparison = *condition.parts[0];
    check.condition =
        as_term(apply(instantiate(*comparison.binder, type_of(comparison), &condition), sides,
                      condition.location));
  } else {
    check.condition = lower_term(condition);
  }
  out_.emit(core::make_expr(core::unit_type, std::move(check)));
  return {core::unit()};
}

/// OCaml reads a local `let` of one pattern with a constructor in it as a `match`, and so evaluates
/// a tuple there from left to right.
Value Lowering::lower_bound_value(const types::Clause& clause,
                                  const types::Definition& definition) {
  if (definition.is_top_level && !types::is_harmless(*clause.value))
    return allowing_exit([&] { return lower(*clause.value); });
  const bool is_match = !definition.is_top_level && definition.clauses.size() == 1 &&
                        mentions_constructor(*clause.pattern);
  return is_match ? lower_subject(*clause.value) : lower(*clause.value);
}

Value Lowering::lower_clauses(const types::Definition& definition, std::size_t from,
                              const std::function<Value()>& body, TypeId result) {
  if (from == definition.clauses.size()) return body();
  const NestingGuard guard(depth_, definition.location, 4 * limits::nesting);
  const types::Clause& clause = definition.clauses[from];
  const auto rest = [&] {
    if (clause.is_function() || clause.is_polymorphic) {
      for (const types::Binder* binder : clause.binders)
        frame_->values[binder] = known(close_over(code_of(*binder)));
    }
    return lower_clauses(definition, from + 1, body, result);
  };
  if (clause.is_function()) return rest();
  return match_one(lower_bound_value(clause, definition), *clause.pattern, result, rest);
}

}  // namespace mlverify::frontend::lower
