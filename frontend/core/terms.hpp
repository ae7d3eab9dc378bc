// Building core terms and expressions, and walking over them.
#pragma once

#include <string_view>
#include <utility>
#include <vector>

#include "frontend/core/program.hpp"

namespace mlverify::frontend::core {

TermPtr variable(VariableId id, TypeId type);
TermPtr literal(std::int64_t number, TypeId type = int_type);
TermPtr construct(TypeId type, std::size_t constructor, std::vector<TermPtr> fields = {});
TermPtr string_literal(TypeId type, std::string_view bytes);
/// An operator from `Add` on; its type follows from the operator.
TermPtr operation(Operator op, std::vector<TermPtr> operands);
/// `first <= value && value <= last`, on integers or characters.
TermPtr is_between(std::int64_t first, const TermPtr& value, std::int64_t last);
inline TermPtr boolean(bool truth) { return literal(truth ? 1 : 0, bool_type); }
inline TermPtr unit() { return construct(unit_type, 0); }

/// Of a term that is a variable.
inline VariableId id_of(const TermPtr& variable) {
  return static_cast<VariableId>(variable->number);
}

/// A number, or a constructor with no fields.
bool is_constant(const Term& term);

template <typename Node>
ExprPtr make_expr(TypeId type, Node node) {
  return std::make_shared<const Expr>(Expr{type, std::move(node)});
}

inline ExprPtr returning(const TermPtr& value) { return make_expr(value->type, Return{value}); }

inline ExprPtr make_if(TermPtr condition, const ExprPtr& then_branch, ExprPtr else_branch) {
  return make_expr(then_branch->type,
                   If{std::move(condition), then_branch, std::move(else_branch)});
}

using Exprs = std::vector<const Expr*>;

/// The expressions directly inside this one, in source order.
Exprs children_of(const Expr& expr);
/// The expression with all its subexpressions; each once, and after one of its parents.
Exprs nodes_of(const Expr& root);
/// The same, and all that it can lead to through calls.
Exprs reachable_from(const Expr& root, const Program& program);

/// The nodes of one kind, such as `Call`.
template <typename Node>
std::vector<const Node*> only(const Exprs& exprs) {
  std::vector<const Node*> nodes;
  for (const Expr* expr : exprs) {
    if (const auto* node = std::get_if<Node>(&expr->node)) nodes.push_back(node);
  }
  return nodes;
}

inline std::vector<const Call*> calls_in(const Function& function) {
  return only<Call>(nodes_of(*function.body));
}

/// For each type, the constructor of its least values; the number of constructors if it has no
/// finite value. Closures count as values if `closures_exist`.
std::vector<std::size_t> least_constructors(const std::vector<Type>& types,
                                            bool closures_exist = false);

}  // namespace mlverify::frontend::core
