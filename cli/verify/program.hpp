// A worker's part of `mlverify FILE.ml` and `mlverify chc`.
#pragma once

#include "cli/verify/task.hpp"
#include "frontend/compile.hpp"

namespace mlverify::cli {

/// Fills in a report that so far only names the file.
void verify_program(std::string bytes, const Task& task, Report& report);

/// A program with the properties that the options name.
frontend::CompileRequest request_for(std::string bytes, const Options& options,
                                     const Report& report);
/// The program's notes, or its error, go into the report.
frontend::Compilation compile(const frontend::CompileRequest& request, Report& report);

/// The clauses of a program in CHC-COMP format; or nothing, and an error in the report.
std::string print_clauses(std::string bytes, const Options& options, Report& report);

}  // namespace mlverify::cli
