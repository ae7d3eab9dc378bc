// From the evidence on a program to its report.
#pragma once

#include "cli/verify/investigation.hpp"

namespace mlverify::cli {

/// Sets a report's verdict, findings, invariants and reasons from the evidence so far.
void report_evidence(const core::Program& program, const Evidence& evidence, const Task& task,
                     Report& report);

/// Adds a note for a run that was seen never to end, or to leave the range of integers, where that
/// is no failure.
void note_unfinished_runs(const core::Program& program, const Evidence& evidence, Report& report);

}  // namespace mlverify::cli
