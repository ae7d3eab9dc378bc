#pragma once

#include "solver/base/logic/term.hpp"
#include "solver/outside/smtlib/read_error.hpp"

namespace mlverify::solver {

/// What an SMT-LIB term reads as: a Term, unless it holds a predicate or a quantifier. Then its
/// Boolean structure is kept, to be taken apart into clauses.
struct Expression {
  enum class Kind : std::uint8_t { Plain, Atom, Not, And, Or, Ite, Forall };
  Kind kind = Kind::Plain;
  Place place;
  Term term{};  // if Plain; an Op::Holds, if an Atom
  std::shared_ptr<const std::vector<Expression>> parts{};
  std::size_t size = 1;  // as a tree, with each Term counting one

  [[nodiscard]] bool is_plain() const { return kind == Kind::Plain; }
  [[nodiscard]] Sort sort() const { return is_plain() ? term.sort() : Sort::boolean(); }
  /// The Term; throws a ReadError if this is not Plain.
  [[nodiscard]] const Term& plain() const;
  /// Throws a ReadError if the sort is another.
  void expect(Sort expected) const;
};

using Expressions = std::vector<Expression>;

inline Expression plain(Term term, Place place) {
  return {Expression::Kind::Plain, place, std::move(term)};
}

/// Applies Not, And, Or, Ite or Forall to parts of the right sorts. The variables of a Forall are
/// not recorded: each has a number of its own.
Expression compose(Expression::Kind kind, Expressions parts, Place place);
Expression negated(const Expression& formula);
Expression equated(const Expression& a, const Expression& b);

Terms plain_terms(const Expressions& expressions);

}  // namespace mlverify::solver
