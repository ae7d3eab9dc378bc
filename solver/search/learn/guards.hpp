#pragma once

#include <set>

#include "solver/search/learn/table.hpp"
#include "solver/search/learn/vocabulary.hpp"

namespace mlverify::solver {

/// A feature or its negation, with the rows on which it is true and false.
struct Literal {
  Feature feature;
  RowSet true_on;
  RowSet false_on;
};

struct Guard {
  Term formula;
  RowSet rows;
};

bool tests_a_constructor(const Term& literal);

/// Finds the guards that are worth learning under: each picks out a group of samples that no
/// earlier one did, and covers one of the `open` rows, those of the near misses that are still
/// allowed.
class GuardFinder {
 public:
  /// The guards with `depth` literals. Ask for depth 0, then 1, then 2.
  std::vector<Guard> next(int depth, const std::vector<Literal>& literals, const Table& table,
                          const RowSet& open,
                          const std::function<bool(const Term&, const Term&)>& may_pair);

 private:
  std::vector<Guard> singles_;
  std::set<RowSet> groups_;
};

/// The pairs of guards that are tried first: two patterns, or two bounds such as `0 <= n` and
/// `n <= length l`.
bool go_together(const Term& a, const Term& b);

}  // namespace mlverify::solver
