// A CSV file as the table that patterns are inferred from.
#pragma once

#include "cli/infer/csv.hpp"
#include "cli/infer/infer.hpp"

namespace mlverify::cli {

struct Samples {
  std::vector<std::string> columns;  // their names
  patterns::Table table;
  std::vector<std::string> letters;  // the element that each letter stands for
  bool uses_lists = false;
  /// Where the file could be read in two ways, which one was taken.
  std::vector<std::string> notes;
};

/// Throws a CsvError if there is no sample, or a row or a cell is malformed.
Samples read_samples(std::vector<CsvRecord> records, const InferOptions& options);

}  // namespace mlverify::cli
