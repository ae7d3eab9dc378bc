// Inference of solvable tuple patterns from positive samples. While one column of the table is a
// prefix or suffix of another in every row, it is cut off; the cuts, read backwards, are the
// pattern.
#pragma once

#include "solver/base/patterns/pattern.hpp"

namespace mlverify::patterns {

struct Rules {
  Algebra algebra = Algebra::Sequence;
  bool reverse = true;  // matters for sequences only
  bool constants = false;
};

/// TPinf: a solvable pattern that holds in every row; for sequences, a minimal one. Later columns
/// are rewritten first, by the longest column that fits, so that a pattern tends to give the last
/// column in terms of the others. A table with no rows counts as having no columns.
Inference infer_pattern(const Table& table, const Rules& rules);

struct Conjunction {
  std::vector<Inference> conjuncts;  // at least one, and none implies another
  bool complete;                     // whether this is the least conjunction that fits the table
};

/// CTPinf: every pattern that some order of rewriting ends in. There can be exponentially many, so
/// the search stops after `state_budget` distinct states; what it has found still holds.
Conjunction infer_conjunction(const Table& table, const Rules& rules, std::size_t state_budget);

}  // namespace mlverify::patterns
