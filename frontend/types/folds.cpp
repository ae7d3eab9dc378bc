#include "frontend/types/folds.hpp"

#include <algorithm>
#include <set>

namespace mlverify::frontend::types {
namespace {

using Kind = Expr::Kind;

/// Checks that each branch is the accumulator combined with things that do not depend on it.
class Combination {
 public:
  explicit Combination(const Binder* accumulator) : accumulator_(accumulator) {}

  bool holds_of(const Expr& expr) {
    switch (expr.kind) {
      case Kind::Variable: return expr.binder == accumulator_;
      case Kind::If:
        return is_free(*expr.parts[0]) && holds_of(*expr.parts[1]) && holds_of(*expr.parts[2]);
      case Kind::Match:
        return is_free(*expr.parts[0]) && expr.handlers.empty() &&
               std::ranges::all_of(expr.cases, [&](const Case& arm) {
                 return (arm.guard == nullptr || is_free(*arm.guard)) && holds_of(*arm.body);
               });
      case Kind::Let:
        return std::ranges::all_of(expr.definition->clauses,
                                   [&](const Clause& clause) { return is_free(*clause.value); }) &&
               holds_of(*expr.parts[0]);
      case Kind::List:
        operators.insert("::");
        return std::all_of(expr.parts.begin(), expr.parts.end() - 1,
                           [&](const Expr* item) { return is_free(*item); }) &&
               holds_of(*expr.parts.back());
      case Kind::Apply:
        return expr.parts.size() == 3 &&
               holds_of_operation(expr.parts[0]->binder, *expr.parts[1], *expr.parts[2]);
      default: return false;
    }
  }

  std::set<std::string> operators;

 private:
  [[nodiscard]] bool is_free(const Expr& expr) const {
    return std::ranges::count(free_variables(expr), accumulator_) == 0;
  }

  bool holds_of_operation(const Binder* function, const Expr& left, const Expr& right) {
    static const std::set<std::string> commutative{"+", "*", "&&", "||", "min", "max"};
    if (function == nullptr || function->library != "Stdlib") return false;
    const bool subtracts = function->name == "-";
    if (!subtracts && !commutative.contains(function->name)) return false;
    operators.insert(subtracts ? "+" : function->name);
    return is_free(right) ? holds_of(left) : !subtracts && is_free(left) && holds_of(right);
  }

  const Binder* accumulator_;
};

}  // namespace

Steady steady_part(const Expr& step) {
  constexpr int parameters = 3;
  const Expr* body = &step;
  const Pattern* last = nullptr;
  for (int i = 0; i < parameters; ++i) {
    if (body->kind != Kind::Lambda || body->cases.size() > 1 || body->cases[0].guard != nullptr)
      return Steady::Nothing;
    last = body->cases[0].pattern;
    body = body->cases[0].body;
  }
  Combination combination(last->binder);
  if (last->binder == nullptr || !last->parts.empty() || !combination.holds_of(*body) ||
      combination.operators.size() > 1)
    return Steady::Nothing;
  return combination.operators.contains("::") ? Steady::Elements : Steady::Value;
}

}  // namespace mlverify::frontend::types
