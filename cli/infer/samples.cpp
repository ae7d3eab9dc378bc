#include "cli/infer/samples.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "cli/infer/cells.hpp"
#include "cli/infer/header.hpp"

namespace mlverify::cli {
namespace {

constexpr std::size_t most_columns = 200;

bool is_blank(const Record& record) {
  return std::ranges::all_of(record.cells, &std::string::empty);
}

/// Spreadsheets save a blank row as a row of empty cells. As a sample, such a row fits every
/// pattern without constants; so only with constants must we choose, and then we keep it.
void drop_blank_rows(std::vector<Record>& records, bool constants,
                     std::vector<std::string>& notes) {
  records.erase(records.begin(), std::ranges::find_if_not(records, is_blank));
  const std::size_t width = records.empty() ? 0 : records[0].cells.size();
  std::erase_if(records, [&](const Record& record) {
    return is_blank(record) && !(constants && width > 1 && record.cells.size() == width);
  });
  if (const auto kept = std::ranges::find_if(records, is_blank); kept != records.end()) {
    notes.push_back(fmt::format(
        "line {} is read as a sample of empty words, which rules out all constants", kept->line));
  }
}

void check_widths(const std::vector<Record>& records) {
  const std::size_t width = records[0].cells.size();
  if (width > most_columns) {
    throw CsvError(records[0].line, fmt::format("more than {} columns", most_columns));
  }
  for (const Record& record : records) {
    const std::size_t own = record.cells.size();
    if (own == width) continue;
    throw CsvError(record.line, fmt::format("this row has {} cell{}, but line {} has {}", own,
                                            own == 1 ? "" : "s", records[0].line, width));
  }
}

bool has_header(const std::vector<Record>& records, const InferOptions& options,
                std::vector<std::string>& notes) {
  if (options.header) return *options.header;
  const FirstRow first = judge_first_row(records, options.rules.algebra);
  if (first == FirstRow::ProbablyHeader) {
    notes.push_back(
        fmt::format("line {} is read as the columns' names; if it is a sample, pass "
                    "--no-header",
                    records[0].line));
  } else if (first == FirstRow::ProbablySample) {
    notes.push_back(fmt::format(
        "line {} is read as a sample; if it names the columns, pass --header", records[0].line));
  }
  return first == FirstRow::Header || first == FirstRow::ProbablyHeader;
}

/// A last column with neither a name nor contents comes from a stray separator.
void drop_unused_columns(std::vector<Record>& records) {
  const auto ends_empty = [](const Record& record) { return record.cells.back().empty(); };
  while (std::ranges::all_of(records, ends_empty)) {
    for (Record& record : records) record.cells.pop_back();
  }
}

/// Numbers the elements of the cells as it meets them.
class Alphabet {
 public:
  explicit Alphabet(std::vector<std::string>& letters) : letters_(letters) {}

  patterns::Word word(const Elements& elements) {
    patterns::Word word;
    word.reserve(elements.size());
    for (const std::string& element : elements) {
      const auto [entry, is_new] = numbers_.try_emplace(element, static_cast<int>(letters_.size()));
      if (is_new) letters_.push_back(element);
      word.push_back(entry->second);
    }
    return word;
  }

  [[nodiscard]] bool contains(const std::string& element) const {
    return numbers_.contains(element);
  }

 private:
  std::vector<std::string>& letters_;
  std::unordered_map<std::string, patterns::Letter> numbers_;
};

/// Beside lists, a cell such as `12` or `true` is one element, not several letters.
Elements bare_elements(const std::string& cell, std::size_t line, const Alphabet* listed) {
  if (listed != nullptr && !cell.empty()) {
    const std::string element = normal_element(cell);
    if (listed->contains(element) ||
        element.find_first_not_of("-0123456789") == std::string::npos) {
      return {element};
    }
  }
  Elements characters = characters_of(cell);
  const auto other = std::ranges::find_if_not(characters, is_letter);
  if (other == characters.end()) return characters;
  throw CsvError(line,
                 fmt::format("the cell \"{}\" has '{}', which is neither a letter nor a digit: "
                             "write other elements in a list, as in [-1; 10]",
                             printable(cell), printable(*other)));
}

void read_words(const std::vector<Record>& records, Samples& samples) {
  Alphabet alphabet(samples.letters);
  samples.table.assign(records.size(), patterns::Row(samples.columns.size()));
  for (const bool lists : {true, false}) {
    for (std::size_t row = 0; row < records.size(); ++row) {
      const auto& [line, cells] = records[row];
      for (std::size_t column = 0; column < cells.size(); ++column) {
        if (is_list_cell(cells[column]) != lists) continue;
        samples.uses_lists = samples.uses_lists || lists;
        samples.table[row][column] = alphabet.word(
            lists ? list_elements(cells[column], line)
                  : bare_elements(cells[column], line, samples.uses_lists ? &alphabet : nullptr));
      }
    }
  }
}

}  // namespace

Samples read_samples(std::vector<Record> records, const InferOptions& options) {
  Samples samples;
  drop_blank_rows(records, options.rules.constants, samples.notes);
  if (records.empty()) throw CsvError(0, "there are no samples");
  check_widths(records);
  if (has_header(records, options, samples.notes)) {
    drop_unused_columns(records);
    samples.columns = records[0].cells;
    records.erase(records.begin());
    if (records.empty()) throw CsvError(0, "there are no samples below the header");
  }
  samples.columns.resize(records[0].cells.size());
  for (std::size_t column = 0; column < samples.columns.size(); ++column) {
    if (samples.columns[column].empty()) samples.columns[column] = fmt::format("c{}", column + 1);
  }
  read_words(records, samples);
  return samples;
}

}  // namespace mlverify::cli
