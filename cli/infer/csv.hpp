// CSV text as rows of cells.
#pragma once

#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace mlverify::cli {

struct CsvError : std::runtime_error {
  CsvError(std::size_t where, const std::string& message)
      : std::runtime_error(message), line(where) {}
  std::size_t line;  // from 1; 0 if the error is about the whole file
};

struct CsvRecord {
  std::size_t line = 0;
  std::vector<std::string> cells;  // in UTF-8, without their quotes and outer blanks
  bool is_comment = false;         // it starts with `#`, which its first cell keeps
};

/// Reads CSV as spreadsheets save it, finding the encoding and the separator. A separator within
/// square brackets belongs to the cell, so lists need no quotes.
std::vector<CsvRecord> read_csv(std::string_view bytes);

/// Without blanks at either end, no-break spaces included.
std::string_view trimmed(std::string_view text);

}  // namespace mlverify::cli
