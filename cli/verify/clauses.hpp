// A worker's part of `mlverify solve`.
#pragma once

#include "cli/verify/task.hpp"
#include "solver/outside/smtlib/reader.hpp"

namespace mlverify::cli {

/// Answers one question, in the report. The result has the lemmas behind the answer.
solver::Result solve_script(const solver::Script& script, const Task& task, Report& report);

}  // namespace mlverify::cli
