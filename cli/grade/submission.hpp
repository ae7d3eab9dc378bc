// A worker's part of `mlverify grade`: one submission.
#pragma once

#include "cli/run/inputs.hpp"
#include "cli/verify/task.hpp"

namespace mlverify::cli {

/// Fills in a report that so far only names the file. It shows nothing of the reference but its
/// results.
void grade_submission(std::string bytes, const Input& input, const Task& task, Report& report);

}  // namespace mlverify::cli
