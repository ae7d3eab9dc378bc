#include "chcgen/encode/traversal.hpp"

#include <unordered_set>

namespace mlverify::chcgen {
namespace {

Exprs closure(const core::Expr& root, bool with_operands) {
  Exprs found{&root};
  std::unordered_set<const core::Expr*> seen{&root};
  for (std::size_t i = 0; i < found.size(); ++i) {
    Exprs next = with_operands ? operands_of(*found[i]) : Exprs();
    for (const core::Expr* tail : tails_of(*found[i])) next.push_back(tail);
    for (const core::Expr* expr : next) {
      if (seen.insert(expr).second) found.push_back(expr);
    }
  }
  return found;
}

std::vector<core::TermPtr> terms_in(const core::Expr& expr) {
  if (const auto* node = std::get_if<core::Return>(&expr.node)) return {node->value};
  if (const auto* node = std::get_if<core::Call>(&expr.node)) return node->arguments;
  if (const auto* node = std::get_if<core::If>(&expr.node)) return {node->condition};
  if (const auto* node = std::get_if<core::Case>(&expr.node)) return {node->subject};
  if (const auto* node = std::get_if<core::Raise>(&expr.node)) return {node->exception};
  if (const auto* node = std::get_if<core::Access>(&expr.node)) return node->operands;
  if (const auto* node = std::get_if<core::Choose>(&expr.node)) return {node->bound};
  if (const auto* node = std::get_if<core::Assert>(&expr.node)) {
    return {node->condition, node->exception};
  }
  return {};
}

void add_uses(const core::Term& term, std::vector<core::VariableId>& uses) {
  if (term.op == core::Operator::Variable) uses.push_back(term.number);
  for (const core::TermPtr& operand : term.operands) add_uses(*operand, uses);
}

}  // namespace

Exprs tails_of(const core::Expr& expr) {
  if (const auto* node = std::get_if<core::Let>(&expr.node)) return {node->body.get()};
  if (const auto* node = std::get_if<core::If>(&expr.node)) {
    return {node->then_branch.get(), node->else_branch.get()};
  }
  if (const auto* node = std::get_if<core::Try>(&expr.node)) {
    return {node->on_value.get(), node->on_exception.get()};
  }
  Exprs tails;
  if (const auto* node = std::get_if<core::Case>(&expr.node)) {
    for (const core::Arm& arm : node->arms) tails.push_back(arm.body.get());
    if (node->otherwise) tails.push_back(node->otherwise.get());
  }
  return tails;
}

Exprs operands_of(const core::Expr& expr) {
  if (const auto* node = std::get_if<core::Try>(&expr.node)) return {node->body.get()};
  Exprs operands;
  if (const auto* node = std::get_if<core::Let>(&expr.node)) {
    for (const core::Binding& binding : node->bindings) operands.push_back(binding.value.get());
  }
  return operands;
}

Exprs region_of(const core::Expr& root) { return closure(root, false); }
Exprs nodes_of(const core::Expr& root) { return closure(root, true); }

std::vector<core::VariableId> uses_in(const core::Expr& expr) {
  if (const auto* node = std::get_if<core::Reraise>(&expr.node)) return {node->exception};
  std::vector<core::VariableId> uses;
  for (const core::TermPtr& term : terms_in(expr)) {
    if (term) add_uses(*term, uses);
  }
  return uses;
}

}  // namespace mlverify::chcgen
