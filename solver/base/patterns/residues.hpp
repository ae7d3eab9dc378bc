#pragma once

#include <memory>
#include <span>

#include "solver/base/patterns/inference.hpp"

namespace mlverify::patterns {

/// What is left of a table after some steps: the state of the rewriting. Copies share their
/// columns, and a step on sequences moves no letter.
class Residues {
 public:
  /// Multisets and sets are kept sorted, and sets lose their repeats.
  Residues(const Table& table, Algebra algebra);

  [[nodiscard]] std::size_t width() const { return columns_.size(); }
  [[nodiscard]] bool is_dropped(std::size_t column) const { return columns_[column] == nullptr; }
  /// The number of letters in a column, over all rows.
  [[nodiscard]] std::size_t weight(std::size_t column) const;
  /// The present contents, with empty words in the dropped columns.
  [[nodiscard]] Table table() const;

  /// Whether every row has what the step takes out.
  [[nodiscard]] bool admits(const Step& step) const;
  /// Takes a step that is admitted.
  void apply(const Step& step);
  /// Up to `limit` admitted steps that make progress, the preferred ones first. Dropping an empty
  /// column commutes with every other step, so it is offered alone.
  [[nodiscard]] std::vector<Step> next_steps(const Rules& rules, std::size_t limit) const;

 private:
  using Cell = std::span<const Letter>;
  struct Column {
    std::shared_ptr<const Word> letters;  // what the cells point into
    std::vector<Cell> cells;
    std::size_t weight = 0;
  };

  static std::shared_ptr<const Column> make_column(Word letters,
                                                   const std::vector<std::size_t>& ends);
  [[nodiscard]] Cell removed_by(const Step& step, std::size_t row) const;
  [[nodiscard]] std::shared_ptr<const Column> without_affix(const Step& step) const;
  [[nodiscard]] std::shared_ptr<const Column> without_subset(const Step& step) const;
  [[nodiscard]] std::vector<std::size_t> heaviest_first() const;
  [[nodiscard]] std::vector<Step> constant_candidates(std::size_t column) const;

  Algebra algebra_;
  std::size_t rows_;
  std::vector<std::shared_ptr<const Column>> columns_;
};

/// Whether the steps can be taken one after the other.
bool admits_all(Residues residues, const std::vector<Step>& steps);

}  // namespace mlverify::patterns
