#pragma once

#include <compare>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

namespace mlverify::solver {

/// A mathematical integer: a machine word where that is enough, and a GMP number beyond.
class Integer {
 public:
  Integer(std::int64_t value = 0) : small_(value) {}  // NOLINT(google-explicit-constructor)

  /// Reads decimal digits, with an optional minus sign.
  static Integer parse(const std::string& digits);

  [[nodiscard]] std::string to_string() const;
  [[nodiscard]] std::optional<std::int64_t> to_machine() const {
    return big_ ? std::nullopt : std::optional(small_);
  }
  [[nodiscard]] int sign() const { return small_ > 0 ? 1 : small_ < 0 ? -1 : 0; }
  [[nodiscard]] std::size_t hash() const { return static_cast<std::size_t>(small_); }

  friend Integer operator+(const Integer& a, const Integer& b) {
    std::int64_t sum = 0;
    return a.big_ || b.big_ || __builtin_add_overflow(a.small_, b.small_, &sum) ? a.plus(b) : sum;
  }
  friend Integer operator-(const Integer& a, const Integer& b) {
    std::int64_t gap = 0;
    return a.big_ || b.big_ || __builtin_sub_overflow(a.small_, b.small_, &gap) ? a.minus(b) : gap;
  }
  friend Integer operator*(const Integer& a, const Integer& b) {
    std::int64_t all = 0;
    return a.big_ || b.big_ || __builtin_mul_overflow(a.small_, b.small_, &all) ? a.times(b) : all;
  }
  /// SMT-LIB's `div` and `mod`, whose remainder is never negative. `b` must not be zero.
  friend Integer operator/(const Integer& a, const Integer& b);
  friend Integer operator%(const Integer& a, const Integer& b);
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b) {
    return a.big_ || b.big_ ? a.compare(b) <=> 0 : a.small_ <=> b.small_;
  }
  friend bool operator==(const Integer& a, const Integer& b) {
    return a.small_ == b.small_ && ((!a.big_ && !b.big_) || (a <=> b) == 0);
  }
  friend Integer operator-(const Integer& a) { return Integer(0) - a; }

 private:
  struct Big;
  static Integer from_big(const Big& value);
  [[nodiscard]] Big to_big() const;
  // By way of GMP.
  [[nodiscard]] Integer plus(const Integer& other) const;
  [[nodiscard]] Integer minus(const Integer& other) const;
  [[nodiscard]] Integer times(const Integer& other) const;
  [[nodiscard]] int compare(const Integer& other) const;

  std::int64_t small_;  // only the sign, when `big_` is set
  std::shared_ptr<const Big> big_;
};

Integer abs(const Integer& a);
Integer gcd(Integer a, Integer b);

}  // namespace mlverify::solver
