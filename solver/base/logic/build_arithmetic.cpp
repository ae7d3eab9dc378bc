// Builders of integer terms and comparisons.
#include "solver/base/logic/build.hpp"
#include "solver/base/logic/comparison.hpp"
#include "solver/base/logic/polynomial.hpp"

namespace mlverify::solver {
namespace {

Term fresh_number(Integer value) { return {{Op::Number, Sort::integer()}, {}, std::move(value)}; }

Integer common_factor(const Polynomial& p) {
  Integer factor = 0;
  for (const auto& summand : p.summands) factor = gcd(factor, summand.coefficient);
  return factor;
}

/// Compares `p / divisor` with zero, moving what is negative to the right. The constant rounds up.
Term balanced(Op op, const Polynomial& p, const Integer& divisor) {
  Polynomial left;
  Polynomial right;
  for (const auto& [monomial, coefficient] : p.summands) {
    const Integer reduced = coefficient / divisor;
    (reduced > 0 ? left : right).summands.push_back({monomial, abs(reduced)});
  }
  const Integer constant = -(-p.constant / divisor);
  if (left.summands.empty() || (constant > 0 && !right.summands.empty())) {
    left.constant = constant;
  } else {
    right.constant = -constant;
  }
  return {{op, Sort::boolean()}, {left.to_term(), right.to_term()}};
}

}  // namespace

Term number(Integer value) {
  constexpr std::int64_t shared = 128;
  static const Terms small = [] {
    Terms numbers;
    for (std::int64_t n = -shared; n < shared; ++n) numbers.push_back(fresh_number(n));
    return numbers;
  }();
  const auto machine = value.to_machine();
  if (machine && -shared <= *machine && *machine < shared) return small[*machine + shared];
  return fresh_number(std::move(value));
}

Term integer_equation(const Term& a, const Term& b) {
  const Polynomial p = difference(a, b);
  if (p.summands.empty()) return boolean(p.constant == 0);
  const Integer factor = common_factor(p);
  if (p.constant % factor != 0) return boolean(false);
  return balanced(Op::Equal, p, p.summands.front().coefficient > 0 ? factor : -factor);
}

Term less_equal(const Term& a, const Term& b) {
  const Polynomial p = difference(a, b);
  if (p.summands.empty()) return boolean(p.constant <= 0);
  return balanced(Op::LessEqual, p, common_factor(p));
}

Term less(const Term& a, const Term& b) { return less_equal(a + number(1), b); }

Term add(const Terms& summands) {
  Polynomial total;
  for (const Term& summand : summands) total.add(summand);
  return total.to_term();
}

Term operator+(const Term& a, const Term& b) { return add({a, b}); }
Term operator-(const Term& a, const Term& b) { return difference(a, b).to_term(); }

Term operator*(const Term& a, const Term& b) {
  const Polynomial left = polynomial(a);
  const Polynomial right = polynomial(b);
  Polynomial product;
  product.add(b, left.constant);
  for (const auto& [x, factor] : left.summands) {
    product.add(x, factor * right.constant);
    for (const auto& [y, other_factor] : right.summands) {
      Terms factors = factors_of(x);
      for (const Term& unknown : factors_of(y)) factors.push_back(unknown);
      product.add(monomial_of(std::move(factors)), factor * other_factor);
    }
  }
  return product.to_term();
}

Term divide(const Term& a, const Term& b) {
  if (b == number(1)) return a;
  if (a.is_value() && b.is_value() && b.number() != 0) return number(a.number() / b.number());
  return {{Op::Divide, Sort::integer()}, {a, b}};
}

Term modulo(const Term& a, const Term& b) {
  if (a.is_value() && b.is_value() && b.number() != 0) return number(a.number() % b.number());
  return {{Op::Modulo, Sort::integer()}, {a, b}};
}

}  // namespace mlverify::solver
