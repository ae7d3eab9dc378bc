// A worker's part of `mlverify solve`.
#pragma once

#include "cli/verify/task.hpp"
#include "solver/outside/smtlib/read_error.hpp"
#include "solver/outside/smtlib/reader.hpp"

namespace mlverify::cli {

/// Answers one question, in the report. The result has the lemmas behind the answer.
solver::Result solve_script(const solver::Script& script, const Task& task, Report& report);

/// The same for a file with one question.
void solve_clauses(std::string_view bytes, const Task& task, Report& report);

Problem problem_of(const solver::ReadError& error, const std::string& path);

}  // namespace mlverify::cli
