// What a report says of the runs and the proofs that came to no end.
#pragma once

#include "cli/verify/investigation.hpp"

namespace mlverify::cli {

/// Why some place that can fail is still unknown.
std::vector<std::string> reasons_of(const core::Program& program, const Evidence& evidence,
                                    const Task& task);

/// Why the program is not safe even if no place in it can fail: part of it was left out, or the
/// specifications ask nothing.
std::vector<std::string> gaps_in(const core::Program& program, bool specifies_nothing);

/// Adds a note for a run that was seen never to end, or to leave the range of integers, where that
/// is no failure.
void note_unfinished_runs(const core::Program& program, const Evidence& evidence, Report& report);

}  // namespace mlverify::cli
