#include "solver/smt/products.hpp"

#include <algorithm>

#include "solver/logic/build.hpp"
#include "solver/logic/polynomial.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t highest_degree = 5;

/// The heaviest unknown that occurs in the polynomial outside any product, and only there.
Term defined_unknown(const Polynomial& p) {
  for (std::size_t i = p.summands.size(); i-- > 0;) {
    const Term& unknown = p.summands[i].monomial;
    const auto uses = std::ranges::count_if(
        p.summands, [&](const auto& summand) { return contains(summand.monomial, unknown); });
    if (!is_nonlinear(unknown) && uses == 1) return unknown;
  }
  return {};
}

constexpr std::size_t most_compared = 10;

/// The model knows nothing of multiplication, and may order two products otherwise than their
/// factors are ordered.
void add_order_laws(const Term& p, const Term& q, GroundSolver& model, Laws& laws) {
  const Integer rise = model.integer(q) - model.integer(p);
  const auto require_growth = [&](const Term& step, const Term& factor) {
    if (model.integer(step) > 0 && model.integer(factor) >= 0 && rise < model.integer(factor))
      laws.add("times_sign", {step, factor});
  };
  if (p[0] == p[1] && q[0] == q[1]) {
    require_growth(q[0] - p[0], q[0] + p[0]);
    const Term next = p[0] + number(1);
    if (model.integer(next) == model.integer(q[0]) && rise != model.integer(p[0] + next))
      laws.add("times_equals", {next, next, q[0], q[0]});
    return;
  }
  for (const std::size_t i : {0, 1}) {
    for (const std::size_t j : {0, 1}) {
      if (p[i] == q[j]) require_growth(q[1 - j] - p[1 - i], p[i]);
    }
  }
}

}  // namespace

void add_product_laws(const Terms& terms, const Terms& comparisons, GroundSolver& model,
                      Laws& laws) {
  Terms products;
  std::ranges::copy_if(terms, std::back_inserter(products), is_nonlinear);
  if (products.empty()) return;
  for (const Term& equation : comparisons) {
    if (!equation.is(Op::Equal)) continue;
    const Term unknown = defined_unknown(difference(equation[0], equation[1]));
    if (!unknown || !model.truth(equation)) continue;
    for (const Term& product : products) {
      Terms factors = factors_of(product);
      const auto place = std::ranges::find(factors, unknown);
      if (place == factors.end() || factors.size() > highest_degree) continue;
      factors.erase(place);
      const Term rest = monomial_of(factors);
      laws.add("times_equals", {equation[0], rest, equation[1], rest});
    }
  }
  Terms compared;  // those that stand in an inequality
  for (const Term& term : comparisons) {
    for (const Term& product : term.is(Op::LessEqual) ? products : Terms()) {
      if (contains(term, product) && !is_nonlinear(product[1]) && compared.size() < most_compared &&
          std::ranges::count(compared, product) == 0)
        compared.push_back(product);
    }
  }
  for (const Term& p : compared) {
    for (const Term& q : compared) add_order_laws(p, q, model, laws);
  }
}

}  // namespace mlverify::solver
