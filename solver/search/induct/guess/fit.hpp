// Explains one column of a table by the others: a list as a concatenation of columns, as a tuple
// pattern does; a number as a short sum of columns and their products; any value as a column, or as
// a constructor whose fields are explained in turn. Where no one term fits all rows, guards pick
// out groups of rows that one does.
#pragma once

#include <set>

#include "solver/search/induct/define/definitions.hpp"
#include "solver/search/learn/table.hpp"

namespace mlverify::solver {

/// A formula, and the rows on which it is true.
struct Condition {
  Term formula;
  RowSet rows;
};

/// Where no earlier arm applies and `guard` holds, the target equals `value`.
struct Arm {
  Term guard;
  Term value;
  std::size_t support = 0;
};

class Fitter {
 public:
  Fitter(Table& table, Terms columns, const Definitions& definitions, bool with_products);

  /// The arms are complete just if the last one's guard is `true`.
  std::vector<Arm> arms_for(const Term& target, RowSet rows);
  /// Null if there is none. Unless it is `thorough`, it tries only short terms.
  Term term_for(const Term& target, const RowSet& rows, bool thorough);

  /// Tests of the columns and their negations, no two of which are true on the same rows.
  const std::vector<Condition>& conditions();

 private:
  using Rows = std::vector<std::size_t>;

  Term column_for(const Term& target, const Rows& rows);
  Term condition_for(const Term& target, const RowSet& rows);
  Term construction_for(const Term& target, const RowSet& rows, bool thorough);
  Term word_for(const Term& target, const Rows& rows, bool thorough);
  Term sum_for(const Term& target, const Rows& rows, bool thorough);
  void add_condition(const Term& formula, const RowSet& yes, const RowSet& no);
  void add_comparisons();

  Table& table_;
  Terms columns_;
  const Definitions& definitions_;
  bool with_products_;
  std::vector<Condition> conditions_;
  std::set<RowSet> groups_;
};

}  // namespace mlverify::solver
