// Whether the first row of a table names its columns.
#pragma once

#include <cstdint>
#include <span>

#include "cli/infer/csv.hpp"
#include "solver/base/patterns/pattern.hpp"

namespace mlverify::cli {

enum class FirstRow : std::uint8_t { Sample, ProbablySample, ProbablyHeader, Header };

/// Whether the cells are distinct, and none is empty, a list or a number.
bool could_be_names(std::vector<std::string> cells);

/// What the first of some records of equal length is. Names and words look alike, so where cells
/// are not lists this goes by whether the row is unlike those below it.
FirstRow judge_first_row(std::span<const CsvRecord> records, patterns::Algebra algebra);

}  // namespace mlverify::cli
