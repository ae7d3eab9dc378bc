#pragma once

#include <cstdint>

#include "cli/infer/csv.hpp"
#include "solver/patterns/pattern.hpp"

namespace mlverify::cli {

enum class FirstRow : std::uint8_t { Sample, ProbablySample, ProbablyHeader, Header };

/// What the first of some records of equal length is. Names and words look alike, so where cells
/// are not lists this goes by whether the row is unlike those below it.
FirstRow judge_first_row(const std::vector<Record>& records, patterns::Algebra algebra);

}  // namespace mlverify::cli
