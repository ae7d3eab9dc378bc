#include "chcgen/encode/traversal.hpp"

#include "frontend/reachable.hpp"

namespace mlverify::chcgen {
namespace {

/// They come first among the children.
std::ptrdiff_t operand_count(const core::Expr& expr) {
  if (const auto* let = std::get_if<core::Let>(&expr.node)) return std::ssize(let->bindings);
  return std::holds_alternative<core::Try>(expr.node) ? 1 : 0;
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
  const Exprs children = children_of(expr);
  return {children.begin() + operand_count(expr), children.end()};
}

Exprs operands_of(const core::Expr& expr) {
  const Exprs children = children_of(expr);
  return {children.begin(), children.begin() + operand_count(expr)};
}

Exprs region_of(const core::Expr& root) {
  return frontend::reachable(Exprs{&root}, [](const core::Expr* expr) { return tails_of(*expr); });
}

std::vector<core::VariableId> uses_in(const core::Expr& expr) {
  if (const auto* node = std::get_if<core::Reraise>(&expr.node)) return {node->exception};
  std::vector<core::VariableId> uses;
  for (const core::TermPtr& term : terms_in(expr)) {
    if (term) add_uses(*term, uses);
  }
  return uses;
}

}  // namespace mlverify::chcgen
