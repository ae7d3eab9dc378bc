// Replays an inference, to show how it went.
#pragma once

#include <optional>

#include "solver/base/patterns/pattern.hpp"

namespace mlverify::patterns {

/// The state of the rewriting between two steps. Variable i of `pattern` stands for column i of
/// `residues`; `columns` are those not yet dropped.
struct Snapshot {
  TuplePattern pattern;
  Table residues;
  std::vector<std::size_t> columns;
};

/// The state before the first step and after each step. The steps must have been inferred from this
/// table, or from one with more rows.
std::vector<Snapshot> replay(const Table& table, const std::vector<Step>& steps, Algebra algebra);

/// The part of a word that one symbol of a pattern stands for, in the word's own direction.
struct Segment {
  Symbol symbol;
  Word word;
};

/// Each cell of a row, cut into the segments of its component; nothing if the row does not match.
std::optional<std::vector<std::vector<Segment>>> segments_of(const Inference& solved,
                                                             const Row& row, Algebra algebra);

}  // namespace mlverify::patterns
