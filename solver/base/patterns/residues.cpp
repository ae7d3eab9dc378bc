#include "solver/base/patterns/residues.hpp"

#include <algorithm>
#include <array>
#include <iterator>

namespace mlverify::patterns {
namespace {

using Cell = std::span<const Letter>;

bool is_constant(Rule rule) { return rule == Rule::ConstantPrefix || rule == Rule::ConstantSuffix; }

bool cuts_front(Rule rule) {
  return rule == Rule::Prefix || rule == Rule::ReversePrefix || rule == Rule::ConstantPrefix;
}

bool has_affix(Cell whole, Cell part, Rule rule) {
  if (part.size() > whole.size()) return false;
  const Cell end = cuts_front(rule) ? whole.first(part.size()) : whole.last(part.size());
  if (rule == Rule::ReversePrefix || rule == Rule::ReverseSuffix) {
    return std::equal(part.rbegin(), part.rend(), end.begin());
  }
  return std::equal(part.begin(), part.end(), end.begin());
}

/// The rules that take one column out of another.
std::span<const Rule> column_rules(const Rules& rules) {
  static constexpr std::array all{Rule::Prefix, Rule::Suffix, Rule::ReversePrefix,
                                  Rule::ReverseSuffix};
  if (rules.algebra != Algebra::Sequence) return std::span(all).first(1);
  return std::span(all).first(rules.reverse ? 4 : 2);
}

}  // namespace

Residues::Residues(const Table& table, Algebra algebra) : algebra_(algebra), rows_(table.size()) {
  const std::size_t width = table.empty() ? 0 : table.front().size();
  for (std::size_t column = 0; column < width; ++column) {
    Word letters;
    std::vector<std::size_t> ends;
    ends.reserve(rows_);
    for (const Row& row : table) {
      const auto cell = letters.insert(letters.end(), row.at(column).begin(), row[column].end());
      if (algebra != Algebra::Sequence) std::sort(cell, letters.end());
      if (algebra == Algebra::Set) letters.erase(std::unique(cell, letters.end()), letters.end());
      ends.push_back(letters.size());
    }
    columns_.push_back(make_column(std::move(letters), ends));
  }
}

std::shared_ptr<const Residues::Column> Residues::make_column(
    Word letters, const std::vector<std::size_t>& ends) {
  auto column = std::make_shared<Column>();
  column->weight = letters.size();
  column->letters = std::make_shared<const Word>(std::move(letters));
  column->cells.reserve(ends.size());
  std::size_t begin = 0;
  for (const std::size_t end : ends) {
    column->cells.push_back(Cell(*column->letters).subspan(begin, end - begin));
    begin = end;
  }
  return column;
}

std::size_t Residues::weight(std::size_t column) const {
  return is_dropped(column) ? 0 : columns_[column]->weight;
}

Table Residues::table() const {
  Table table(rows_, Row(width()));
  for (std::size_t column = 0; column < width(); ++column) {
    if (is_dropped(column)) continue;
    for (std::size_t row = 0; row < rows_; ++row) {
      const Cell cell = columns_[column]->cells[row];
      table[row][column].assign(cell.begin(), cell.end());
    }
  }
  return table;
}

Cell Residues::removed_by(const Step& step, std::size_t row) const {
  return is_constant(step.rule) ? Cell(&step.letter, 1) : columns_[step.other]->cells[row];
}

bool Residues::admits(const Step& step) const {
  if (step.rule == Rule::Epsilon) return weight(step.column) == 0;
  for (std::size_t row = 0; row < rows_; ++row) {
    const Cell whole = columns_[step.column]->cells[row];
    const Cell part = removed_by(step, row);
    const bool fits = algebra_ == Algebra::Sequence
                          ? has_affix(whole, part, step.rule)
                          : std::includes(whole.begin(), whole.end(), part.begin(), part.end());
    if (!fits) return false;
  }
  return true;
}

void Residues::apply(const Step& step) {
  if (step.rule == Rule::Epsilon) {
    columns_[step.column] = nullptr;
  } else {
    columns_[step.column] =
        algebra_ == Algebra::Sequence ? without_affix(step) : without_subset(step);
  }
}

std::shared_ptr<const Residues::Column> Residues::without_affix(const Step& step) const {
  auto column = std::make_shared<Column>(*columns_[step.column]);
  for (std::size_t row = 0; row < rows_; ++row) {
    Cell& cell = column->cells[row];
    const std::size_t cut = removed_by(step, row).size();
    cell = cuts_front(step.rule) ? cell.subspan(cut) : cell.first(cell.size() - cut);
    column->weight -= cut;
  }
  return column;
}

std::shared_ptr<const Residues::Column> Residues::without_subset(const Step& step) const {
  Word letters;
  letters.reserve(weight(step.column));
  std::vector<std::size_t> ends(rows_);
  for (std::size_t row = 0; row < rows_; ++row) {
    const Cell whole = columns_[step.column]->cells[row];
    const Cell part = removed_by(step, row);
    std::set_difference(whole.begin(), whole.end(), part.begin(), part.end(),
                        std::back_inserter(letters));
    ends[row] = letters.size();
  }
  return make_column(std::move(letters), ends);
}

std::vector<std::size_t> Residues::heaviest_first() const {
  std::vector<std::size_t> columns;
  for (std::size_t column = 0; column < width(); ++column) {
    if (!is_dropped(column)) columns.push_back(column);
  }
  std::sort(columns.begin(), columns.end(), [&](std::size_t a, std::size_t b) {
    return weight(a) != weight(b) ? weight(a) > weight(b) : a < b;
  });
  return columns;
}

/// A letter that every row has is one that the first row has.
std::vector<Step> Residues::constant_candidates(std::size_t column) const {
  if (is_dropped(column) || columns_[column]->cells.front().empty()) return {};
  const Cell cell = columns_[column]->cells.front();
  if (algebra_ == Algebra::Sequence) {
    return {{Rule::ConstantPrefix, column, column, cell.front()},
            {Rule::ConstantSuffix, column, column, cell.back()}};
  }
  std::vector<Step> steps;
  for (const Letter letter : cell) {
    if (steps.empty() || steps.back().letter != letter) {
      steps.push_back({Rule::ConstantPrefix, column, column, letter});
    }
  }
  return steps;
}

std::vector<Step> Residues::next_steps(const Rules& rules, std::size_t limit) const {
  const std::vector<std::size_t> others = heaviest_first();
  if (!others.empty() && weight(others.back()) == 0) {
    return {{Rule::Epsilon, others.back(), others.back(), 0}};
  }
  std::vector<Step> steps;
  const auto offer = [&](const Step& step) {
    if (steps.size() < limit && admits(step)) steps.push_back(step);
  };
  for (std::size_t column = width(); column-- > 0 && steps.size() < limit;) {
    for (const std::size_t other : others) {
      if (other == column || weight(other) > weight(column)) continue;
      for (const Rule rule : column_rules(rules)) offer({rule, column, other, 0});
    }
  }
  if (!rules.constants) return steps;
  for (std::size_t column = width(); column-- > 0 && steps.size() < limit;) {
    for (const Step& step : constant_candidates(column)) offer(step);
  }
  return steps;
}

bool admits_all(Residues residues, const std::vector<Step>& steps) {
  for (const Step& step : steps) {
    if (!residues.admits(step)) return false;
    residues.apply(step);
  }
  return true;
}

}  // namespace mlverify::patterns
