#include "cli/infer/csv.hpp"

#include <algorithm>
#include <map>

#include "frontend/source/source.hpp"

namespace mlverify::cli {
namespace {

constexpr std::string_view separators = ",;\t|";

/// The separator that the first lines use most, outside quotes and brackets.
char likely_separator(std::string_view text) {
  constexpr std::size_t enough = 1U << 16U;
  std::map<char, std::size_t> uses;
  bool quoted = false;
  int depth = 0;
  for (const char c : text.substr(0, enough)) {
    if (c == '"') quoted = !quoted;
    if (quoted) continue;
    depth = c == '\n' ? 0 : depth + (c == '[' ? 1 : 0) - (c == ']' ? 1 : 0);
    if (depth <= 0) ++uses[c];
  }
  // Tabs may also be mere padding after another separator.
  if (uses[','] + uses[';'] + uses['|'] >= uses['\t'] / 2 + 1) uses['\t'] = 0;
  return *std::ranges::max_element(separators, {}, [&](char c) { return uses[c]; });
}

class CsvParser {
 public:
  explicit CsvParser(std::string_view text) : rest_(text), separator_(likely_separator(text)) {
    constexpr std::string_view announcement = "sep=";  // as Excel reads it
    if (text.starts_with(announcement) && text.find('\n') == announcement.size() + 1) {
      separator_ = text[announcement.size()];
      skip_line();
    }
  }

  std::vector<CsvRecord> records() {
    std::vector<CsvRecord> records;
    while (!rest_.empty()) {
      records.push_back(rest_.starts_with('#') ? comment() : record());
      skip_line();
    }
    return records;
  }

 private:
  CsvRecord record() {
    CsvRecord record{line_, {}};
    do {
      record.cells.push_back(cell());
    } while (accept(separator_));
    return record;
  }

  /// A comment may be a header, so it has cells too; or none, if it is not CSV.
  [[nodiscard]] CsvRecord comment() const {
    CsvParser alone = *this;
    alone.rest_ = rest_.substr(0, rest_.find('\n'));
    try {
      return {line_, alone.record().cells, true};
    } catch (const CsvError&) {
      return {line_, {}, true};
    }
  }

  bool accept(char c) {
    if (!rest_.starts_with(c)) return false;
    rest_.remove_prefix(1);
    return true;
  }

  void skip_line() {
    rest_.remove_prefix(std::min(rest_.find('\n'), rest_.size() - 1) + 1);
    ++line_;
  }

  std::string cell() {
    while (separator_ != ' ' && (accept(' ') || (separator_ != '\t' && accept('\t')))) {
    }
    if (!accept('"')) return std::string(unquoted());
    const std::string text = quoted();
    if (!unquoted().empty()) throw CsvError(line_, "a cell goes on after its closing quote");
    return std::string(trimmed(text));
  }

  std::string_view unquoted() {
    std::size_t end = 0;
    for (int depth = 0; end < rest_.size() && rest_[end] != '\n'; ++end) {
      if (rest_[end] == separator_ && depth <= 0) break;
      depth += (rest_[end] == '[' ? 1 : 0) - (rest_[end] == ']' ? 1 : 0);
    }
    std::string_view text = rest_.substr(0, end);
    if (std::ranges::count(text, '[') > std::ranges::count(text, ']')) {
      if (text.starts_with('[')) throw CsvError(line_, "a list has no closing bracket");
      text = text.substr(0, text.find(separator_));
    }
    rest_.remove_prefix(text.size());
    return trimmed(text);
  }

  std::string quoted() {
    std::string text;
    while (true) {
      const std::size_t end = rest_.find('"');
      if (end == std::string_view::npos) throw CsvError(line_, "a quote is never closed");
      text += rest_.substr(0, end);
      rest_.remove_prefix(end + 1);
      if (!accept('"')) break;
      text += '"';
    }
    line_ += std::ranges::count(text, '\n');
    return text;
  }

  std::string_view rest_;
  char separator_;
  std::size_t line_ = 1;
};

}  // namespace

std::string_view trimmed(std::string_view text) {
  // After the ASCII blanks: the end-of-file mark of DOS, a no-break space, and two of no width.
  constexpr std::string_view blanks[]{" ", "\t", "\n", "\r", "\x1a", "\u00a0", "\u200b", "\ufeff"};
  for (std::size_t before = 0; before != text.size();) {
    before = text.size();
    for (const std::string_view blank : blanks) {
      if (text.starts_with(blank)) text.remove_prefix(blank.size());
      if (text.ends_with(blank)) text.remove_suffix(blank.size());
    }
  }
  return text;
}

std::vector<CsvRecord> read_csv(std::string_view bytes) {
  if (bytes.starts_with("PK\x03\x04")) {
    throw CsvError(0, "this is a workbook or an archive: save the sheet as CSV");
  }
  const std::string text = frontend::to_utf8(frontend::decode_source("", bytes)->text);
  if (text.find('\0') != std::string::npos) throw CsvError(0, "this is not a text file");
  return CsvParser(text).records();
}

}  // namespace mlverify::cli
