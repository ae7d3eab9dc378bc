#pragma once

#include <map>

#include "solver/smtlib/binders.hpp"
#include "solver/smtlib/expression.hpp"
#include "solver/smtlib/sort_table.hpp"

namespace mlverify::solver {

/// A declared or defined symbol, other than those of datatypes.
struct Function {
  std::vector<Sort> parameters;
  Sort result;
  std::optional<PredicateId> predicate{};
  const SExpr* body = nullptr;     // of a definition; with neither, this is a `declare-var`
  std::span<const SExpr> names{};  // of a definition's parameters, each as (NAME SORT)
};

/// What a script has declared so far.
struct Declarations {
  SortTable sorts;
  std::map<std::string, Function> functions{};
  /// How many more terms may be read. Definitions that use each other can take exponentially many.
  std::size_t fuel = 2'000'000;

  void declare(const SExpr& name, Function function);
};

/// Reads the terms of one assertion, and checks their sorts.
class TermReader {
 public:
  explicit TermReader(Declarations& declarations) : declarations_(declarations) {}

  Expression read(const SExpr& term);
  /// Brings variables into scope, from a list of (NAME SORT).
  void bind_variables(const SExpr& list);
  [[nodiscard]] const Binders& binders() const { return binders_; }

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
  Term apply_datatype_symbol(const SExpr& name, const Expressions& arguments);

  void bind(const SExpr& name, Expression value);
  void unbind(std::span<const SExpr> bindings);
  Expression lightened(Expression expression);

  Declarations& declarations_;
  Binders binders_;
  Scope scope_;
  std::map<std::string, Term> free_variables_;
  std::size_t depth_ = 0;
};

}  // namespace mlverify::solver
