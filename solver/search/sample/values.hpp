#pragma once

#include "solver/base/clauses/clause.hpp"
#include "solver/search/sample/random.hpp"

namespace mlverify::solver {

/// Makes the random values of one run. Runs differ in style: with many distinct letters few
/// coincidences survive, and with few letters the tests for equality succeed.
class ValueSource {
 public:
  /// `scale` is the most constructors of one recursive value. `constants` must outlive the source.
  ValueSource(Random& random, std::size_t scale, const std::vector<std::int64_t>& constants);

  /// Elements then often coincide, and yet can come in any order.
  void use_few_letters() {
    letters_ = 4;
    lowest_ = 0;
  }

  Term value(Sort sort) { return value(sort, random_.below(scale_ + 1), false); }
  Term element(Sort sort) { return value(sort, random_.below(3), true); }
  /// An integer that is as likely to serve as a length as to be an element.
  std::int64_t integer() { return integer(random_.chance(50)); }
  Random& random() { return random_; }

 private:
  Term value(Sort sort, std::size_t size, bool is_element);
  Term tree(const Datatype& type, std::size_t size, bool is_element);
  std::int64_t integer(bool is_element);

  Random& random_;
  std::size_t scale_;
  const std::vector<std::int64_t>& constants_;
  std::int64_t letters_;
  std::int64_t lowest_;
  bool ordered_;  // whether lists and trees come sorted, which by chance they seldom do
};

/// The numbers that a clause mentions, added to a sorted list with no repeats.
void collect_constants(const Clause& clause, std::vector<std::int64_t>& constants);

/// The same tree with its elements replaced, from left to right, by those that `next` points to.
Term relabel(const Term& node, Terms::const_iterator& next);

}  // namespace mlverify::solver
