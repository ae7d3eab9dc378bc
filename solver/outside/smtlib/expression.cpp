#include "solver/outside/smtlib/expression.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/outside/smtlib/sort_table.hpp"

namespace mlverify::solver {
namespace {

using Kind = Expression::Kind;

// With `let`, a short text can stand for a tree of any size.
constexpr std::size_t largest_formula = 200'000;

Term compose_terms(Kind kind, const Terms& terms) {
  switch (kind) {
    case Kind::Not: return negation(terms[0]);
    case Kind::And: return conjunction(terms);
    case Kind::Or: return disjunction(terms);
    default: return ite(terms[0], terms[1], terms[2]);
  }
}

}  // namespace

const Term& Expression::plain() const {
  if (is_plain()) return term;
  throw ReadError(place, "not a Horn clause: a predicate or a quantifier stands inside a term");
}

void Expression::expect(Sort expected) const {
  if (sort() == expected) return;
  throw ReadError(place, "this term has sort " + cited(name_of(sort())) + ", but " +
                             cited(name_of(expected)) + " is expected");
}

Expression compose(Kind kind, Expressions parts, Place place) {
  const bool is_term = kind == Kind::Ite && !parts[1].sort().is_bool();
  if (is_term || (kind != Kind::Forall && std::ranges::all_of(parts, &Expression::is_plain))) {
    return plain(compose_terms(kind, plain_terms(parts)), place);
  }
  std::size_t size = kind == Kind::Ite ? 1 + parts[0].size : 1;  // a condition is used twice
  for (const Expression& part : parts) size += part.size;
  if (size > largest_formula) {
    throw ReadError(place, "this formula has more than " + std::to_string(largest_formula) +
                               " parts when written out");
  }
  return {kind, place, {}, std::make_shared<const Expressions>(std::move(parts)), size};
}

Expression negated(const Expression& formula) {
  return compose(Kind::Not, {formula}, formula.place);
}

Expression equated(const Expression& a, const Expression& b) {
  b.expect(a.sort());
  if (a.is_plain() && b.is_plain()) return plain(equal(a.term, b.term), a.place);
  if (b.is_plain()) return equated(b, a);
  return compose(Kind::Ite, {a, b, negated(b)}, a.place);
}

Terms plain_terms(const Expressions& expressions) {
  Terms terms;
  terms.reserve(expressions.size());
  for (const Expression& expression : expressions) terms.push_back(expression.plain());
  return terms;
}

}  // namespace mlverify::solver
