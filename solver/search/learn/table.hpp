#pragma once

#include "solver/base/logic/evaluate.hpp"
#include "solver/base/patterns/pattern.hpp"
#include "solver/search/learn/row_set.hpp"

namespace mlverify::solver {

/// The elements at which a fact about every element is tried on one row: those of the sort in its
/// values, and a few that are in none.
Terms elements_to_try(const Terms& row, Sort sort);

/// Whether a claim is not false on a row; a further variable in it stands for every element.
bool allows(const Term& claim, const Terms& row);

/// Samples and near misses of one predicate, with the value of any term on each.
class Table {
 public:
  /// With an `element` variable, each sample and miss gives one row for each element to try.
  Table(const std::vector<Terms>& samples, const std::vector<Terms>& misses, const Term& element);
  /// Samples alone, on which the oracle gives the values of calls.
  Table(const std::vector<Terms>& samples, Oracle oracle);

  [[nodiscard]] const RowSet& sample_rows() const { return sample_rows_; }
  [[nodiscard]] const RowSet& miss_rows() const { return miss_rows_; }
  /// The position among the samples, or among the misses, of what a row was made from.
  [[nodiscard]] std::size_t source_of(std::size_t row) const { return sources_[row]; }

  /// Null where the term has no value.
  const Terms& values(const Term& term);
  /// The values of a list-valued term, with a number for each distinct element.
  const std::vector<patterns::Word>& words(const Term& term);
  /// Those of the columns that have a value on all these rows.
  Terms defined(const Terms& columns, const std::vector<std::size_t>& rows);

  RowSet where(const Term& formula, bool truth);
  /// The rows of near misses on which a formula is false.
  const RowSet& misses_against(const Term& formula);

 private:
  Oracle oracle_;
  std::vector<Terms> rows_;
  std::vector<std::size_t> sources_;
  std::size_t arity_ = 0;
  RowSet sample_rows_;
  RowSet miss_rows_;
  TermMap<Terms> values_;
  TermMap<std::vector<patterns::Word>> words_;
  TermMap<patterns::Letter> letters_;
  TermMap<RowSet> misses_against_;
};

}  // namespace mlverify::solver
