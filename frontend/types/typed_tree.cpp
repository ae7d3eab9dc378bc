#include "frontend/types/typed_tree.hpp"

#include <algorithm>
#include <unordered_set>

namespace mlverify::frontend::types {
namespace {

void add_binders(const Pattern& pattern, std::vector<const Binder*>& binders) {
  for (const Pattern* part : pattern.parts) {
    add_binders(*part, binders);
    if (pattern.kind == Pattern::Kind::Or) break;
  }
  if (pattern.binder != nullptr) binders.push_back(pattern.binder);
}

/// How far calls are followed, whether cells may be made and read, and whether integers may wrap.
struct Leeway {
  int depth = 2;
  bool allows_cells = true;
  bool allows_overflow = true;
};

bool is_harmless_primitive(Primitive primitive, Leeway leeway) {
  using enum Primitive;
  const auto is_among = [&](std::initializer_list<Primitive> all) {
    return std::ranges::count(all, primitive) > 0;
  };
  return is_among({Not, And, Or, Identity, Ignore, First, Second}) ||
         (leeway.allows_overflow && is_among({Add, Subtract, Multiply, Negate})) ||
         (leeway.allows_cells && is_among({Reference, Dereference}));
}

bool has_reading_pattern(const Expr& expr) {
  const auto reads = [](const auto& part) { return reads_cells(*part.pattern); };
  return std::ranges::any_of(expr.cases, reads) || std::ranges::any_of(expr.handlers, reads) ||
         (expr.definition != nullptr && std::ranges::any_of(expr.definition->clauses, reads));
}

/// `lazy p` runs whatever was delayed.
bool forces_values(const Pattern* pattern) {
  return (pattern->kind == Pattern::Kind::Unsupported && pattern->text == "lazy patterns") ||
         std::ranges::any_of(pattern->parts, forces_values);
}

/// Whether applying the function to so many arguments runs only harmless code.
bool is_harmless_call(const Expr& function, std::size_t arguments, Leeway leeway);

bool is_harmless_within(const Expr& expr, Leeway leeway) {
  switch (expr.kind) {
    case Expr::Kind::Lambda: return true;
    case Expr::Kind::Assign:
    case Expr::Kind::Invariant:
    case Expr::Kind::Assert: return false;
    case Expr::Kind::Unsupported:
      if (!expr.is_total) return false;
      break;
    case Expr::Kind::Apply:
      if (!is_harmless_call(*expr.parts[0], expr.parts.size() - 1, leeway)) return false;
      break;
    case Expr::Kind::Match:
      if (expr.cases.empty() || expr.cases.back().guard != nullptr) return false;
      if (!is_irrefutable(*expr.cases.back().pattern)) return false;
      if (std::ranges::any_of(expr.cases, forces_values, &Case::pattern)) return false;
      if (std::ranges::any_of(expr.handlers, forces_values, &Case::pattern)) return false;
      break;
    case Expr::Kind::Let:
      for (const Clause& clause : expr.definition->clauses) {
        if (!is_irrefutable(*clause.pattern)) return false;
      }
      break;
    default: break;
  }
  bool all = leeway.allows_cells || (!allocates(expr) && !has_reading_pattern(expr));
  for_each_child(expr, [&](const Expr& child) { all = all && is_harmless_within(child, leeway); });
  return all;
}

bool is_harmless_call(const Expr& function, std::size_t arguments, Leeway leeway) {
  if (arguments == 0) return is_harmless_within(function, leeway);
  if (function.kind == Expr::Kind::Lambda) {
    const Case& first = function.cases.front();
    return first.guard == nullptr && is_irrefutable(*first.pattern) &&
           (leeway.allows_cells || !reads_cells(*first.pattern)) &&
           is_harmless_call(*first.body, arguments - 1, leeway);
  }
  const Binder* callee = function.binder;
  if (callee == nullptr) return false;
  if (callee->is_total ||
      (callee->primitive && is_harmless_primitive(*callee->primitive, leeway))) {
    return arguments <= arity_of(callee->type);
  }
  if (callee->definition == nullptr || leeway.depth-- == 0) return false;
  const Clause& clause = clause_of(*callee);
  return clause.value != nullptr && clause.is_function() &&
         is_harmless_call(*clause.value, arguments, leeway);
}

}  // namespace

bool is_harmless(const Expr& expr) { return is_harmless_within(expr, {}); }

bool is_repeatable(const Expr& expr) { return is_harmless_within(expr, {.allows_cells = false}); }

bool has_effect(const Clause& clause, bool overflow_fails) {
  return !is_harmless_within(*clause.value, {.allows_overflow = !overflow_fails}) ||
         !is_irrefutable(*clause.pattern);
}

bool has_effect(const Definition& definition, bool overflow_fails) {
  return std::ranges::any_of(definition.clauses,
                             [&](const Clause& one) { return has_effect(one, overflow_fails); });
}

bool allocates(const Expr& expr) {
  if (expr.binder != nullptr) return expr.binder->primitive == Primitive::Reference;
  if (expr.kind != Expr::Kind::Construct || expr.constructor == nullptr ||
      expr.constructor->mutable_fields.empty())
    return false;
  // Nothing can be assigned in `[||]`.
  const Expr& first = *expr.parts[0];
  return !expr.constructor->owner->is_array || first.kind != Expr::Kind::List ||
         first.parts.size() > 1;
}

bool reads_cells(const Pattern& pattern) {
  const auto is_read = [&](std::size_t field) {
    return pattern.parts[field]->kind != Pattern::Kind::Any;
  };
  return (pattern.constructor != nullptr &&
          std::ranges::any_of(pattern.constructor->mutable_fields, is_read)) ||
         std::ranges::any_of(pattern.parts, [](const Pattern* part) { return reads_cells(*part); });
}

bool may_hold_cells(Type* type) {
  const auto is_mutable = [](const Constructor* one) { return !one->mutable_fields.empty(); };
  return std::ranges::any_of(deep_parts_of(type), [&](const Type* part) {
    const Declaration* named = part->declaration;
    if (named == nullptr) return part->kind == Type::Kind::Arrow;
    return named->name == "exn" || std::ranges::any_of(named->constructors, is_mutable);
  });
}

bool is_value(const Expr& expr) {
  if (expr.kind == Expr::Kind::Lambda) return true;
  if (expr.kind == Expr::Kind::Sequence) return is_value(*expr.parts.back());
  if (expr.kind == Expr::Kind::If) return is_value(*expr.parts[1]) && is_value(*expr.parts[2]);
  if (expr.kind == Expr::Kind::Apply || !expr.handlers.empty() ||
      (expr.kind == Expr::Kind::Construct && allocates(expr)))
    return false;
  bool all_values = expr.kind != Expr::Kind::Unsupported || expr.is_total;
  for_each_child(expr, [&](const Expr& child) { all_values = all_values && is_value(child); });
  return all_values;
}

bool is_irrefutable(const Pattern& pattern) {
  const auto part_is_irrefutable = [](const Pattern* part) { return is_irrefutable(*part); };
  switch (pattern.kind) {
    case Pattern::Kind::Or:
      return std::ranges::any_of(pattern.parts, part_is_irrefutable) && !forces_values(&pattern);
    case Pattern::Kind::Construct:
      if (pattern.constructor != nullptr && pattern.constructor->owner->constructors.size() != 1) {
        return false;
      }
      [[fallthrough]];
    case Pattern::Kind::Any:
    case Pattern::Kind::Bind: return std::ranges::all_of(pattern.parts, part_is_irrefutable);
    default: return false;
  }
}

std::vector<const Binder*> binders_of(const Pattern& pattern) {
  std::vector<const Binder*> binders;
  add_binders(pattern, binders);
  return binders;
}

std::vector<const Binder*> free_variables(const Expr& expr) {
  std::vector<const Binder*> result;
  std::unordered_set<const Binder*> seen;
  const auto bind = [&](const Pattern& pattern) {
    for (const Binder* binder : binders_of(pattern)) seen.insert(binder);
  };
  for_each_descendant(expr, [&](const Expr& inner) {
    if (inner.binder != nullptr && seen.insert(inner.binder).second) result.push_back(inner.binder);
    for (const Case& arm : inner.cases) bind(*arm.pattern);
    for (const Case& arm : inner.handlers) bind(*arm.pattern);
    if (inner.definition == nullptr) return;
    for (const Clause& clause : inner.definition->clauses) bind(*clause.pattern);
  });
  return result;
}

}  // namespace mlverify::frontend::types
