#include "cli/infer/layout.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "cli/infer/cells.hpp"
#include "cli/infer/header.hpp"

namespace mlverify::cli {
namespace {

constexpr std::size_t most_columns = 200;

bool is_blank(const CsvRecord& record) {
  return std::ranges::all_of(record.cells, &std::string::empty);
}

/// Spreadsheets save a blank row as a row of empty cells. As a sample, such a row fits every
/// pattern without constants; so only with constants must we choose, and then we keep it.
void drop_blank_rows(std::vector<CsvRecord>& records, bool constants,
                     std::vector<std::string>& notes) {
  records.erase(records.begin(), std::ranges::find_if_not(records, is_blank));
  const std::size_t width = records.empty() ? 0 : records[0].cells.size();
  std::erase_if(records, [&](const CsvRecord& record) {
    return is_blank(record) && !(constants && width > 1 && record.cells.size() == width);
  });
  if (const auto kept = std::ranges::find_if(records, is_blank); kept != records.end()) {
    notes.push_back(fmt::format(
        "line {} is read as a sample of empty words, which rules out all constants", kept->line));
  }
}

void check_widths(const std::vector<CsvRecord>& records) {
  const std::size_t width = records[0].cells.size();
  if (width > most_columns) {
    throw CsvError(records[0].line, fmt::format("more than {} columns", most_columns));
  }
  for (const CsvRecord& record : records) {
    const std::size_t own = record.cells.size();
    if (own == width) continue;
    throw CsvError(record.line, fmt::format("this row has {} cell{}, but line {} has {}", own,
                                            own == 1 ? "" : "s", records[0].line, width));
  }
}

/// Beside lists: whether a row has text, and nothing that could only be a sample.
bool is_label(const CsvRecord& record) {
  const auto is_value = [](const std::string& cell) {
    return is_list_cell(cell) || cell == "ε" || cell == "true" || cell == "false" ||
           is_number(cell);
  };
  return !is_blank(record) && std::ranges::none_of(record.cells, is_value);
}

std::size_t usual_width(const std::vector<CsvRecord>& records) {
  std::map<std::size_t, std::size_t> uses;
  std::size_t usual = 0;
  for (const CsvRecord& record : records) {
    if (!is_blank(record) && ++uses[record.cells.size()] >= uses[usual])
      usual = record.cells.size();
  }
  return usual;
}

bool is_above_header(std::vector<CsvRecord>::const_iterator row,
                     const std::vector<CsvRecord>& records, const InferOptions& options) {
  std::vector<CsvRecord> below;
  std::copy_if(row + 1, records.end(), std::back_inserter(below), [&](const CsvRecord& other) {
    return !is_blank(other) && other.cells.size() == row->cells.size();
  });
  return options.header != false && below.size() > 1 &&
         judge_first_row(below, options.rules.algebra) >= FirstRow::ProbablyHeader;
}

/// A title is text that does not fill the columns. Spreadsheets pad it with empty cells.
void drop_titles(std::vector<CsvRecord>& records, const InferOptions& options,
                 std::vector<std::string>& notes) {
  const std::size_t width = usual_width(records);
  const bool has_lists = std::ranges::any_of(records, has_list);
  auto row = records.begin();
  for (; row != records.end() && width > 1; ++row) {
    if (is_blank(*row)) continue;
    const std::vector<std::string>& cells = row->cells;
    const bool is_alone =
        std::all_of(cells.begin() + 1, cells.end(), [](const auto& cell) { return cell.empty(); });
    const bool is_prose = !std::ranges::all_of(cells, is_word);
    const bool is_title =
        cells.size() == width
            ? is_alone && (is_prose || has_lists || is_above_header(row, records, options))
            : is_alone || is_prose;
    if (!is_title || !is_label(*row)) break;
    notes.push_back(fmt::format("line {} is skipped as a title", row->line));
  }
  records.erase(records.begin(), row);
}

class HeaderSearch {
 public:
  HeaderSearch(Layout& layout, const InferOptions& options)
      : layout_(layout), rows_(layout.samples), options_(options) {}

  /// Moves the header, if there is one, from the samples to the names.
  void run(const std::vector<CsvRecord>& comments) {
    if (options_.header == false) return;
    const auto end_of_labels = std::ranges::find_if_not(rows_, is_label);
    if (std::ranges::any_of(rows_, has_list) && end_of_labels - rows_.begin() > 1) {
      choose_among(end_of_labels);
    } else if (!take_comment(comments) &&
               is_header(judge_first_row(rows_, options_.rules.algebra))) {
      layout_.names = rows_[0].cells;
      rows_.erase(rows_.begin());
    }
  }

 private:
  /// Groups or units may stand above or below the names.
  void choose_among(std::vector<CsvRecord>::iterator end) {
    for (const CsvRecord& row : std::span(rows_.begin(), end)) {
      if (!could_be_names(row.cells) || row.cells == layout_.names) {
        layout_.notes.push_back(
            fmt::format("line {} is skipped as a further header row", row.line));
      } else if (layout_.names.empty()) {
        layout_.names = row.cells;
      } else {
        throw CsvError(row.line,
                       "this looks like a second header row: keep one row of names, or write a "
                       "sample's cells as lists");
      }
    }
    rows_.erase(rows_.begin(), end);
  }

  /// `#id,name` is a header if no other follows it, and so is `# id,name` under --header.
  bool take_comment(const std::vector<CsvRecord>& comments) {
    const auto above =
        std::find_if(comments.rbegin(), comments.rend(),
                     [&](const CsvRecord& comment) { return comment.line < rows_[0].line; });
    if (above == comments.rend() || above->cells.size() != rows_[0].cells.size() ||
        !could_be_names(above->cells) ||
        judge_first_row(rows_, options_.rules.algebra) >= FirstRow::ProbablyHeader)
      return false;
    const bool is_spaced = above->cells[0].starts_with("# ");
    if (is_spaced && !options_.header) return false;
    layout_.names = above->cells;
    if (is_spaced) layout_.names[0] = trimmed(above->cells[0].substr(1));
    layout_.notes.push_back(
        fmt::format("line {} is read as the columns' names, not as a comment", above->line));
    return true;
  }

  bool is_header(FirstRow first) {
    const std::size_t line = rows_[0].line;
    if (options_.header) {
      if (has_list(rows_[0]))
        layout_.notes.push_back(
            fmt::format("line {} has lists, and --header makes it the columns' names", line));
      return true;
    }
    if (first == FirstRow::ProbablyHeader && rows_.size() == 1) {
      throw CsvError(
          line, "there are no samples below the header; if this row is a sample, pass --no-header");
    }
    if (first == FirstRow::ProbablyHeader) {
      layout_.notes.push_back(fmt::format(
          "line {} is read as the columns' names; if it is a sample, pass --no-header", line));
    } else if (first == FirstRow::ProbablySample) {
      layout_.notes.push_back(
          fmt::format("line {} is read as a sample; if it names the columns, pass --header", line));
    }
    return first >= FirstRow::ProbablyHeader;
  }

  Layout& layout_;
  std::vector<CsvRecord>& rows_;
  const InferOptions& options_;
};

/// Files that were joined end to end have their header several times.
void drop_repeated_headers(Layout& layout) {
  const auto is_repeat = [&](const CsvRecord& row) {
    return row.cells == layout.names && could_be_names(row.cells);
  };
  const auto first = std::ranges::find_if(layout.samples, is_repeat);
  if (first == layout.samples.end()) return;
  layout.notes.push_back(
      fmt::format("line {} repeats the header, and such lines are skipped", first->line));
  std::erase_if(layout.samples, is_repeat);
}

/// Names and totals can pass for words, and samples for comments.
void note_doubts(Layout& layout, const std::vector<CsvRecord>& comments,
                 const InferOptions& options) {
  const std::span<const CsvRecord> rows = layout.samples;
  const auto note = [&](const CsvRecord& row) {
    layout.notes.push_back(
        fmt::format("line {} is read as a sample, though it is unlike the others; remove it if it "
                    "is a header or a total",
                    row.line));
  };
  if (std::ranges::any_of(rows, has_list)) {
    if (const auto label = std::ranges::find_if(rows, is_label); label != rows.end()) note(*label);
  } else if (const auto rest = rows.subspan(layout.names.empty() ? 1 : 0);
             rest.size() > 1 && options.header != false &&
             judge_first_row(rest, options.rules.algebra) != FirstRow::Sample) {
    note(rest[0]);
  }
  const auto hidden = std::ranges::find_if(comments, [&](const CsvRecord& comment) {
    return comment.line > rows[0].line && comment.cells.size() == rows[0].cells.size() &&
           comment.cells.size() > 1 && !comment.cells[0].starts_with("# ");
  });
  if (hidden != comments.end())
    layout.notes.push_back(
        fmt::format("line {} starts with #, and is skipped as a comment", hidden->line));
}

/// A last column with neither a name nor contents comes from a stray separator.
void drop_unused_columns(Layout& layout) {
  const auto ends_empty = [](const CsvRecord& record) { return record.cells.back().empty(); };
  while (layout.names.size() > 1 && layout.names.back().empty() &&
         std::ranges::all_of(layout.samples, ends_empty)) {
    layout.names.pop_back();
    for (CsvRecord& record : layout.samples) record.cells.pop_back();
  }
}

}  // namespace

Layout find_layout(std::vector<CsvRecord> records, const InferOptions& options) {
  std::vector<CsvRecord> comments;
  std::ranges::copy_if(records, std::back_inserter(comments), &CsvRecord::is_comment);
  std::erase_if(records, [](const CsvRecord& record) { return record.is_comment; });
  Layout layout;
  drop_titles(records, options, layout.notes);
  drop_blank_rows(records, options.rules.constants, layout.notes);
  if (records.empty()) throw CsvError(0, "there are no samples");
  check_widths(records);
  layout.samples = std::move(records);
  HeaderSearch(layout, options).run(comments);
  drop_repeated_headers(layout);
  if (layout.samples.empty()) throw CsvError(0, "there are no samples below the header");
  note_doubts(layout, comments, options);
  drop_unused_columns(layout);
  return layout;
}

}  // namespace mlverify::cli
