#pragma once

#include "solver/outside/smtlib/declarations.hpp"

namespace mlverify::solver {

/// Reads the terms of one assertion, and checks their sorts.
class TermReader {
 public:
  explicit TermReader(Declarations& declarations) : declarations_(declarations) {}

  Expression read(const SExpr& term);
  /// Brings variables into scope, from a list of (NAME SORT).
  void bind_variables(const SExpr& list, bool may_be_unused = false);
  [[nodiscard]] const Binders& binders() const { return context_->binders; }

 private:
  using Scope = std::unordered_map<std::string, Expressions>;  // the innermost meaning last

  Expression read_list(const SExpr& term);
  Expression read_let(const SExpr& term);
  Expression read_quantifier(const SExpr& term);
  Expression read_annotated(const SExpr& term);
  Expression read_match(const SExpr& term);
  std::pair<Term, Expression> read_case(const SExpr& branch, const Expression& subject);

  Expression apply(const SExpr& head, const Expressions& arguments);
  Expression apply_qualified(const SExpr& head, const Expressions& arguments);
  Expression apply_symbol(const SExpr& name, const Expressions& arguments);
  Expression apply_function(const SExpr& name, const Function& function,
                            const Expressions& arguments);
  Expression copy_of(const SExpr& name, const NamedTerm& named);
  Term declared_variable(const std::string& name, Sort sort);
  void spend(std::size_t fuel, Place place);

  void bind(const SExpr& name, Expression value);
  void unbind(std::span<const SExpr> bindings);
  Expression lightened(Expression expression);

  Declarations& declarations_;
  std::shared_ptr<Context> context_ = std::make_shared<Context>();
  Scope scope_;
  std::size_t depth_ = 0;
};

}  // namespace mlverify::solver
