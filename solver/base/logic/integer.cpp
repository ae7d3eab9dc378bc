#include "solver/base/logic/integer.hpp"

#include <gmpxx.h>

#include <utility>

namespace mlverify::solver {

struct Integer::Big {
  mpz_class value;
};

Integer Integer::from_big(const Big& value) {
  if (value.value.fits_slong_p()) return value.value.get_si();
  Integer result = sgn(value.value);
  result.big_ = std::make_shared<const Big>(value);
  return result;
}

Integer::Big Integer::to_big() const { return big_ ? *big_ : Big{mpz_class(small_)}; }

Integer Integer::parse(const std::string& digits) { return from_big({mpz_class(digits, 10)}); }

std::string Integer::to_string() const {
  return big_ ? big_->value.get_str() : std::to_string(small_);
}

Integer Integer::plus(const Integer& other) const {
  return from_big({to_big().value + other.to_big().value});
}

Integer Integer::minus(const Integer& other) const {
  return from_big({to_big().value - other.to_big().value});
}

Integer Integer::times(const Integer& other) const {
  return from_big({to_big().value * other.to_big().value});
}

int Integer::compare(const Integer& other) const {
  return cmp(to_big().value, other.to_big().value);
}

Integer operator%(const Integer& a, const Integer& b) {
  if (!a.big_ && !b.big_ && b.small_ > 0) {
    const std::int64_t remainder = a.small_ % b.small_;
    return remainder < 0 ? remainder + b.small_ : remainder;
  }
  Integer::Big remainder;
  mpz_mod(remainder.value.get_mpz_t(), a.to_big().value.get_mpz_t(), b.to_big().value.get_mpz_t());
  return Integer::from_big(remainder);
}

Integer operator/(const Integer& a, const Integer& b) {
  const Integer multiple = a - a % b;
  if (!multiple.big_ && !b.big_ && b.small_ > 0) return multiple.small_ / b.small_;
  return Integer::from_big({multiple.to_big().value / b.to_big().value});
}

Integer abs(const Integer& a) { return a.sign() < 0 ? -a : a; }

Integer gcd(Integer a, Integer b) {
  while (b.sign() != 0) {
    b = abs(b);
    Integer remainder = a % b;
    a = std::exchange(b, std::move(remainder));
  }
  return abs(a);
}

}  // namespace mlverify::solver
