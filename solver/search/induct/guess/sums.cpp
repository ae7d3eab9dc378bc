// A column is hashed as a random linear combination of its differences from the first row. The hash
// of a sum is then the sum of the hashes, whatever its constant, so the last summand is looked up.
#include "solver/search/induct/guess/sums.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/sample/random.hpp"

namespace mlverify::solver {
namespace {

constexpr std::int64_t largest_constant = 3;

using Numbers = std::vector<std::uint64_t>;  // which wrap around

struct Summand {
  std::uint64_t hash;
  std::uint64_t first_value;
  int coefficient;
  const Term* factor;
  const Term* other_factor;
};

Numbers numbers_of(const Terms& values, const std::vector<std::size_t>& rows) {
  Numbers numbers;
  numbers.reserve(rows.size());
  for (const std::size_t row : rows) {
    if (!values[row]) return {};
    numbers.push_back(values[row].number().to_machine().value_or(0));
  }
  return numbers;
}

std::uint64_t hash_of_sum(const Numbers& numbers) {
  Random weights(0);
  std::uint64_t hash = 0;
  for (const std::uint64_t value : numbers) hash += weights.next() * (value - numbers[0]);
  return hash;
}

class Sums {
 public:
  explicit Sums(const Numbers& target) : hash_(hash_of_sum(target)), first_value_(target[0]) {}

  void offer(const Numbers& numbers, const Term* factor, const Term* other_factor) {
    const std::uint64_t hash = hash_of_sum(numbers);
    for (const int k : {1, -1, 2}) {
      if (hash != 0 && by_hash_.emplace(k * hash, summands.size()).second)
        summands.push_back({k * hash, k * numbers[0], k, factor, other_factor});
    }
  }

  /// These summands and one more.
  [[nodiscard]] Term completion(std::initializer_list<const Summand*> given) const {
    std::uint64_t missing = hash_;
    for (const Summand* summand : given) missing -= summand->hash;
    const auto last = by_hash_.find(missing);
    if (last == by_hash_.end()) return {};
    std::vector all(given);
    all.push_back(&summands[last->second]);
    Term sum = number(0);
    std::uint64_t rest = first_value_;
    for (const auto* part : all) {
      const Term scaled = number(part->coefficient) * *part->factor;
      sum = sum + (part->other_factor != nullptr ? scaled * *part->other_factor : scaled);
      rest -= part->first_value;
    }
    const auto constant = static_cast<std::int64_t>(rest);
    return -largest_constant <= constant && constant <= largest_constant ? sum + number(constant)
                                                                         : Term();
  }

  /// At most two summands or, with two among the first `many`, three.
  [[nodiscard]] Term search(std::size_t many) const {
    if (Term sum = completion({})) return sum;
    for (const Summand& summand : summands) {
      if (Term sum = completion({&summand})) return sum;
    }
    for (std::size_t i = 0; i < many; ++i) {
      for (std::size_t j = 0; j < i; ++j) {
        if (Term sum = completion({&summands[j], &summands[i]})) return sum;
      }
    }
    return {};
  }

  std::vector<Summand> summands;

 private:
  std::uint64_t hash_;
  std::uint64_t first_value_;
  std::unordered_map<std::uint64_t, std::size_t> by_hash_;
};

}  // namespace

Term short_sum(const Term& target, const Terms& columns, Table& table,
               const std::vector<std::size_t>& rows, bool thorough, bool with_products) {
  Sums sums(numbers_of(table.values(target), rows));
  std::vector<std::pair<const Term*, Numbers>> usable;
  for (const Term& column : columns) {
    Numbers numbers = numbers_of(table.values(column), rows);
    if (numbers.empty() || usable.size() == budget::most_summands) continue;
    sums.offer(numbers, &column, nullptr);
    usable.emplace_back(&column, std::move(numbers));
  }
  const std::size_t linear = sums.summands.size();
  Term sum = sums.search(thorough ? linear : 0);
  if (sum || !with_products) return sum;
  for (std::size_t i = 0; i < usable.size(); ++i) {
    for (std::size_t j = 0; j <= i; ++j) {
      Numbers products = usable[i].second;
      for (std::size_t k = 0; k < products.size(); ++k) products[k] *= usable[j].second[k];
      sums.offer(products, usable[j].first, usable[i].first);
    }
  }
  return sums.search(linear);
}

}  // namespace mlverify::solver
