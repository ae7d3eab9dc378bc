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

  friend Integer operator+(const Integer& a, const Integer& b);
  friend Integer operator-(const Integer& a, const Integer& b);
  friend Integer operator*(const Integer& a, const Integer& b);
  /// SMT-LIB's `div` and `mod`, whose remainder is never negative. `b` must not be zero.
  friend Integer operator/(const Integer& a, const Integer& b);
  friend Integer operator%(const Integer& a, const Integer& b);
  friend std::strong_ordering operator<=>(const Integer& a, const Integer& b);
  friend bool operator==(const Integer& a, const Integer& b) {
    return a.small_ == b.small_ && ((!a.big_ && !b.big_) || (a <=> b) == 0);
  }
  friend Integer operator-(const Integer& a) { return Integer(0) - a; }

 private:
  struct Big;
  static Integer from_big(const Big& value);
  [[nodiscard]] Big to_big() const;

  std::int64_t small_;  // only the sign, when `big_` is set
  std::shared_ptr<const Big> big_;
};

Integer abs(const Integer& a);
Integer gcd(Integer a, Integer b);

}  // namespace mlverify::solver
