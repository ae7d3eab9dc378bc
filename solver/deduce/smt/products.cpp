#include "solver/deduce/smt/products.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t highest_degree = 5;
constexpr std::size_t most_compared = 10;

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

/// From `p = 0` follows `p * m = 0`, for each product of `m` and the unknown.
void add_multiples(const Term& equation, const Term& unknown, const Terms& products, Laws& laws) {
  for (const Term& product : products) {
    Terms factors = factors_of(product);
    const auto place = std::ranges::find(factors, unknown);
    if (place == factors.end() || factors.size() > highest_degree) continue;
    factors.erase(place);
    const Term rest = monomial_of(factors);
    laws.add("times_equals", {equation[0], rest, equation[1], rest});
  }
}

/// The model knows nothing of multiplication. Around a small point, the sign of
/// `(a - x) * (b - y)` is linear in `a * b`, and tells where the model is wrong (Cimatti and
/// others' incremental linearisation). There are few such points, so this ends.
void add_tangents(const Term& a, const Term& b, GroundSolver& model, Laws& laws) {
  const Integer x = model.integer(a);
  const Integer y = model.integer(b);
  const Integer product = model.integer(a * b);
  if (product == x * y) return;
  for (const Integer reach : {0, 1, 2}) {
    const Integer near_x = std::clamp(x, -reach, reach);
    const Integer near_y = std::clamp(y, -reach, reach);
    const Integer actual = product - near_x * y - near_y * x + near_x * near_y;
    const int sign = actual > 0 ? 1 : -1;
    if (actual == 0 || sign * (x - near_x) * (y - near_y) > 0) continue;
    // The quadrant that the model's point is in, and in which the sign is the other one.
    const int side = x != near_x ? (x > near_x ? 1 : -1) : y >= near_y ? -sign : sign;
    const Term right = number(side) * (a - number(near_x));
    const Term up = number(-sign * side) * (b - number(near_y));
    laws.add("times_sign", {right + number(1), up});
    laws.add("times_sign", {up + number(1), right});
    return;
  }
}

/// The model may also order two products otherwise than their factors are ordered.
void add_order_laws(const Term& p, const Term& q, GroundSolver& model, Laws& laws) {
  if (p[0] == p[1] && q[0] == q[1]) {
    add_tangents(q[0] - p[0], q[0] + p[0], model, laws);
    return;
  }
  for (const std::size_t i : {0, 1}) {
    for (const std::size_t j : {0, 1}) {
      if (p[i] != q[j]) continue;
      add_tangents(q[1 - j] - p[1 - i], p[i], model, laws);
      if (p[1 - i].is(Op::Divide) && q[1 - j].is(Op::Divide))
        add_tangents(q[1 - j] + p[1 - i], p[i], model, laws);
    }
  }
}

/// If `x = c * y + z` and the divisor of three remainders divides `y`, then `x` and `z` leave the
/// same: their difference is a multiple of it, and less than it.
void add_congruence(const Term& of_x, const Term& of_y, const Term& of_z, Laws& laws) {
  const Term& x = of_x[0];
  const Term& y = of_y[0];
  const Term& z = of_z[0];
  const Term times = z == modulo(x, y) ? divide(x, y) : x == y + z ? number(1) : Term();
  if (!times) return;
  const Term& divisor = of_x[1];
  const Term gap = times * divide(y, divisor) + divide(z, divisor) - divide(x, divisor);
  laws.add("times_equals", {y, times, divisor * divide(y, divisor), times});
  laws.add("times_sign", {gap, divisor});
  laws.add("times_sign", {number(0) - gap, divisor});
}

void add_congruences(const Terms& terms, Laws& laws) {
  Terms remainders;
  for (const Term& term : terms) {
    if (term.is(Op::Modulo) && !term[1].is_value() && remainders.size() < 2 * most_compared)
      remainders.push_back(term);
  }
  for (const Term& of_x : remainders) {
    for (const Term& of_y : remainders) {
      for (const Term& of_z : of_x != of_y && of_x[1] == of_y[1] ? remainders : Terms()) {
        if (of_z[1] == of_x[1]) add_congruence(of_x, of_y, of_z, laws);
      }
    }
  }
}

}  // namespace

void add_product_laws(const Terms& terms, const Terms& facts, GroundSolver& model, Laws& laws) {
  Terms products;
  std::ranges::copy_if(terms, std::back_inserter(products), is_nonlinear);
  if (products.empty()) return;
  add_congruences(terms, laws);
  Terms compared;  // the products that an inequality may bear on
  const auto compare = [&](const Term& product) {
    if (is_nonlinear(product) && !is_nonlinear(product[1]) && compared.size() < most_compared &&
        std::ranges::count(compared, product) == 0)
      compared.push_back(product);
  };
  for (const Term& term : subterms(facts)) {
    if (term.is(Op::LessEqual)) {
      std::ranges::for_each(subterms({term}), compare);
    } else if (term.is(Op::Equal) && term[0].sort().is_int() && model.truth(term)) {
      const Term unknown = defined_unknown(difference(term[0], term[1]));
      if (unknown) add_multiples(term, unknown, products, laws);
    } else if (term.is(Op::Divide) || term.is(Op::Modulo)) {
      const Term quotient = divide(term[0], term[1]);
      const Term multiple = term[1] * quotient;
      compare(multiple);
      const Term remainder = modulo(term[0], term[1]);
      add_multiples(equal(term[0], multiple + remainder), term[1].is_value() ? quotient : remainder,
                    products, laws);
    }
  }
  for (std::size_t i = 0; i < compared.size(); ++i) {
    add_tangents(compared[i][0], compared[i][1], model, laws);
    for (std::size_t j = 0; j < i; ++j) add_order_laws(compared[i], compared[j], model, laws);
  }
}

}  // namespace mlverify::solver
