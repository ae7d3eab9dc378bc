// Which rows of a file are samples, and which name the columns or only comment on them.
#pragma once

#include "cli/infer/csv.hpp"
#include "cli/infer/infer.hpp"

namespace mlverify::cli {

struct Layout {
  std::vector<std::string> names;  // of the columns; empty if there is no header
  std::vector<CsvRecord> samples;  // never empty, and all of one width
  std::vector<std::string> notes;  // on each row that could be read in another way
};

/// Throws a CsvError if there is no sample, or the rows do not make a table.
Layout find_layout(std::vector<CsvRecord> records, const InferOptions& options);

}  // namespace mlverify::cli
