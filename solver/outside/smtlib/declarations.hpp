#pragma once

#include <map>

#include "solver/outside/smtlib/binders.hpp"
#include "solver/outside/smtlib/expression.hpp"
#include "solver/outside/smtlib/sort_table.hpp"

namespace mlverify::solver {

/// The variables of one command.
struct Context {
  Binders binders;
  std::map<std::string, Term> declared;  // those that stand for a `declare-var`, by its name
};

/// What `:named` gave a name to, as it read in its own place.
struct NamedTerm {
  const SExpr* text = nullptr;
  Expression value;
  std::shared_ptr<const Context> context;
  std::size_t first_own = 0;  // the variables before this one are bound outside the term
};

/// A declared or defined symbol, other than those of datatypes. With no predicate, body or term,
/// it is a `declare-var`.
struct Function {
  std::vector<Sort> parameters;
  Sort result;
  std::optional<PredicateId> predicate{};
  const SExpr* body = nullptr;     // of a definition
  std::span<const SExpr> names{};  // of a definition's parameters, each as (NAME SORT)
  std::optional<NamedTerm> term{};
  std::optional<ReadError> objection{};  // to any use of the symbol
};

/// What one occurrence of a global symbol stands for. With neither, a selector, a tester or an
/// operator, which the sorts of its arguments settle.
struct Referent {
  const Function* function = nullptr;
  const Constructor* constructor = nullptr;
};

/// What a script has declared so far.
struct Declarations {
  SortTable sorts;
  std::map<std::string, Function> functions{};
  /// A definition's body is read again at each use, and its symbols must keep the meaning that
  /// they had at first, whatever has been declared since.
  std::unordered_map<const SExpr*, Referent> referents{};
  /// How many more terms may be read. Definitions that use each other can take exponentially many.
  std::size_t fuel = 2'000'000;

  void declare(const SExpr& name, Function function);
  void name_term(const SExpr& name, NamedTerm term);
  Referent referent(const SExpr& name, const std::vector<Sort>& arguments);
};

}  // namespace mlverify::solver
