// A worker's part of `mlverify FILE.ml`, and of checking an editor's text.
#pragma once

#include "cli/verify/task.hpp"
#include "frontend/compile.hpp"

namespace mlverify::cli {

/// Fills in the report that `compile` has begun. The compilation must have a program.
void verify_program(const frontend::CompileRequest& request,
                    const frontend::Compilation& compilation, const Task& task, Report& report);

}  // namespace mlverify::cli
