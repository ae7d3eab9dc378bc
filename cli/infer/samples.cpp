#include "cli/infer/samples.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <unordered_map>

#include "cli/infer/cells.hpp"
#include "cli/infer/layout.hpp"

namespace mlverify::cli {
namespace {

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
    if (listed->contains(element) || is_number(element)) return {element};
  }
  Elements characters = characters_of(cell);
  const auto other = std::ranges::find_if_not(characters, is_letter);
  if (other == characters.end()) return characters;
  throw CsvError(line,
                 fmt::format("the cell \"{}\" has '{}', which is neither a letter nor a digit: "
                             "write other elements in a list, as in [-1; 10]",
                             printable(cell), printable(*other)));
}

void read_words(const std::vector<CsvRecord>& records, Samples& samples) {
  Alphabet alphabet(samples.letters);
  samples.table.assign(records.size(), patterns::Row(samples.columns.size()));
  for (const bool lists : {true, false}) {
    for (std::size_t row = 0; row < records.size(); ++row) {
      const auto& [line, cells, is_comment] = records[row];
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

Samples read_samples(std::vector<CsvRecord> records, const InferOptions& options) {
  Layout layout = find_layout(std::move(records), options);
  Samples samples;
  samples.notes = std::move(layout.notes);
  samples.columns = std::move(layout.names);
  samples.columns.resize(layout.samples[0].cells.size());
  for (std::size_t column = 0; column < samples.columns.size(); ++column) {
    if (samples.columns[column].empty()) samples.columns[column] = fmt::format("c{}", column + 1);
  }
  read_words(layout.samples, samples);
  return samples;
}

}  // namespace mlverify::cli
