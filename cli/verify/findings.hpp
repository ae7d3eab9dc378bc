// From the evidence on a program to its report.
#pragma once

#include "cli/verify/investigation.hpp"

namespace mlverify::cli {

/// Sets a report's verdict, findings, invariants and reasons from the evidence so far.
void report_evidence(const core::Program& program, const Evidence& evidence, const Task& task,
                     Report& report);

}  // namespace mlverify::cli
