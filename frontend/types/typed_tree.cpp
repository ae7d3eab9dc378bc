#include "frontend/types/typed_tree.hpp"

#include <algorithm>
#include <array>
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

bool is_total(Primitive primitive) {
  using enum Primitive;
  constexpr std::array total{Add, Subtract, Multiply, Negate, Not,   And,
                             Or,  Identity, Ignore,   First,  Second};
  return std::ranges::find(total, primitive) != total.end();
}

/// `lazy p` runs whatever was delayed.
bool forces_values(const Pattern* pattern) {
  return (pattern->kind == Pattern::Kind::Unsupported && pattern->text == "lazy values") ||
         std::ranges::any_of(pattern->parts, forces_values);
}

/// Whether applying the function to so many arguments runs only harmless code. `depth` bounds how
/// far calls are followed.
bool is_harmless_call(const Expr& function, std::size_t arguments, int depth);

bool is_harmless_within(const Expr& expr, int depth) {
  switch (expr.kind) {
    case Expr::Kind::Lambda: return true;
    case Expr::Kind::Assert: return false;
    case Expr::Kind::Unsupported:
      if (!expr.is_total) return false;
      break;
    case Expr::Kind::Apply:
      if (!is_harmless_call(*expr.parts[0], expr.parts.size() - 1, depth)) return false;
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
  bool all = true;
  for_each_child(expr, [&](const Expr& child) { all = all && is_harmless_within(child, depth); });
  return all;
}

bool is_harmless_call(const Expr& function, std::size_t arguments, int depth) {
  if (arguments == 0) return is_harmless_within(function, depth);
  if (function.kind == Expr::Kind::Lambda) {
    const Case& first = function.cases.front();
    return first.guard == nullptr && is_irrefutable(*first.pattern) &&
           is_harmless_call(*first.body, arguments - 1, depth);
  }
  const Binder* callee = function.binder;
  if (callee == nullptr) return false;
  if (callee->is_total || (callee->primitive && is_total(*callee->primitive))) {
    return arguments <= arity_of(callee->type);
  }
  if (callee->definition == nullptr || depth == 0) return false;
  const Clause& clause = callee->definition->clauses[callee->clause];
  return clause.value != nullptr && clause.is_function() &&
         is_harmless_call(*clause.value, arguments, depth - 1);
}

}  // namespace

bool is_harmless(const Expr& expr) { return is_harmless_within(expr, 2); }

bool is_value(const Expr& expr) {
  if (expr.kind == Expr::Kind::Lambda) return true;
  if (expr.kind == Expr::Kind::Sequence) return is_value(*expr.parts.back());
  if (expr.kind == Expr::Kind::If) return is_value(*expr.parts[1]) && is_value(*expr.parts[2]);
  if (expr.kind == Expr::Kind::Apply || !expr.handlers.empty()) return false;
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
