// What a worker is given, and the work that it can be asked to do.
#pragma once

#include <chrono>
#include <functional>

#include "cli/options.hpp"
#include "cli/report/report.hpp"
#include "frontend/compile.hpp"
#include "solver/outside/smtlib/read_error.hpp"
#include "solver/strategy/solve.hpp"

namespace mlverify::cli {

using Clock = std::chrono::steady_clock;

/// The work on one input, as its worker process sees it.
struct Task {
  const Options& options;
  Clock::time_point start;
  /// Hands over a report that is to stand if the time runs out before there is a better one.
  std::function<void(const Report&)> publish{};

  /// A part of the time limit.
  [[nodiscard]] std::chrono::milliseconds share(double fraction) const;
  [[nodiscard]] Clock::time_point deadline() const { return start + share(1); }
  /// When a step that begins now and may take this part of the time limit must end.
  [[nodiscard]] Clock::time_point after(double fraction) const;
  [[nodiscard]] solver::Options solver_options(Clock::time_point until) const;
  /// "The time limit of 10 s ran out."
  [[nodiscard]] std::string out_of_time() const;
  /// Why the solver gave no answer.
  [[nodiscard]] std::string reason_for(const solver::Result& result) const;
};

/// Both fill in a report that so far only names the file.
void verify_program(std::string bytes, const Task& task, Report& report);
void solve_clauses(std::string_view bytes, const Task& task, Report& report);

/// A program with the properties that the options name.
frontend::CompileRequest request_for(std::string bytes, const Options& options,
                                     const Report& report);
/// The program's notes, or its error, go into the report.
frontend::Compilation compile(const frontend::CompileRequest& request, Report& report);
Problem problem_of(const solver::ReadError& error, const std::string& path);

/// The clauses of a program in CHC-COMP format; or nothing, and an error in the report.
std::string print_clauses(std::string bytes, const Options& options, Report& report);

}  // namespace mlverify::cli
