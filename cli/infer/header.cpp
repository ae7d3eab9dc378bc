#include "cli/infer/header.hpp"

#include <algorithm>
#include <array>
#include <set>

#include "cli/infer/cells.hpp"
#include "frontend/source/unicode.hpp"
#include "solver/base/patterns/decision.hpp"
#include "solver/base/patterns/inference.hpp"

namespace mlverify::cli {
namespace {

using patterns::Letter;
using patterns::Table;

constexpr std::size_t rows_compared = 1000;

Table code_points(std::span<const CsvRecord> records) {
  Table table;
  for (const CsvRecord& record : records) {
    patterns::Row& row = table.emplace_back();
    for (const std::string& cell : record.cells) {
      patterns::Word& word = row.emplace_back();
      for (const std::string& character : characters_of(cell)) {
        word.push_back(static_cast<Letter>(frontend::first_character(character).code));
      }
    }
  }
  return table;
}

std::set<Letter> letters_of(const Table& table) {
  std::set<Letter> letters;
  for (const patterns::Row& row : table) {
    for (const patterns::Word& word : row) letters.insert(word.begin(), word.end());
  }
  return letters;
}

/// Whether `first` has a digit, a capital or a small letter, and `others` have none.
bool has_new_kind(const std::set<Letter>& first, const std::set<Letter>& others) {
  const auto has = [](const std::set<Letter>& letters, std::string_view range) {
    const auto next = letters.lower_bound(range[0]);
    return next != letters.end() && *next <= range[1];
  };
  return std::ranges::any_of(std::array{"09", "AZ", "az"}, [&](std::string_view range) {
    return has(first, range) && !has(others, range);
  });
}

FirstRow judge_among_words(const Table& first, const Table& others, patterns::Algebra algebra) {
  const patterns::Rules rules{algebra, true, false};
  const bool has_pattern = !patterns::infer_pattern(first, rules).steps.empty();
  const bool breaks_pattern = !matches(patterns::infer_pattern(others, rules), first[0], algebra);
  const std::set<Letter> own = letters_of(first);
  const std::set<Letter> usual = letters_of(others);
  if (has_new_kind(own, usual) && (!has_pattern || breaks_pattern)) return FirstRow::ProbablyHeader;
  if (has_pattern || !breaks_pattern) return FirstRow::Sample;
  const auto unusual = std::ranges::count_if(own, [&](Letter one) { return !usual.contains(one); });
  return others.size() > 1 && 2 * unusual > std::ssize(own) ? FirstRow::ProbablyHeader
                                                            : FirstRow::ProbablySample;
}

}  // namespace

// The last names may be missing, as after a stray separator.
bool could_be_names(std::vector<std::string> cells) {
  if (cells.size() > 2 && cells.back().empty()) cells.pop_back();
  const auto is_name = [](const std::string& cell) {
    return !cell.empty() && !is_list_cell(cell) && cell != "ε" && !is_number(cell);
  };
  return std::ranges::all_of(cells, is_name) &&
         std::set(cells.begin(), cells.end()).size() == cells.size();
}

FirstRow judge_first_row(std::span<const CsvRecord> records, patterns::Algebra algebra) {
  const std::vector<std::string>& first = records[0].cells;
  if (!could_be_names(first)) return FirstRow::Sample;
  const auto others = records.subspan(1, std::min(records.size() - 1, rows_compared));
  if (std::ranges::any_of(others, has_list) || !std::ranges::all_of(first, is_word)) {
    return FirstRow::Header;
  }
  const Table row = code_points(records.first(1));
  if (!others.empty()) return judge_among_words(row, code_points(others), algebra);
  const bool has_pattern = !patterns::infer_pattern(row, {algebra, true, false}).steps.empty();
  return has_pattern ? FirstRow::ProbablySample : FirstRow::ProbablyHeader;
}

}  // namespace mlverify::cli
