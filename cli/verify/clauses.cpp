#include "cli/verify/clauses.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/source/unicode.hpp"
#include "solver/outside/smtlib/model.hpp"

namespace mlverify::cli {
namespace {

std::string model_of(const solver::Script& script, const solver::Result& result) {
  if (result.verdict == solver::Verdict::Sat) {
    return write_lemmas(script, result.predicates, result.lemmas);
  }
  const auto refuted =
      std::ranges::find(result.goals, solver::Verdict::Unsat, &solver::GoalResult::verdict);
  return refuted == result.goals.end() ? "" : write_derivation(script, refuted->derivation);
}

}  // namespace

solver::Result solve_script(const solver::Script& script, const Task& task, Report& report) {
  const Options& options = task.options;
  solver::Options settings = task.solver_options(task.deadline());
  settings.minimise = options.model || options.explain;
  settings.certificate = !options.certificate.empty();
  settings.proof = !options.proof.empty();
  solver::Result result = solve(script.system, settings);

  report.has_derivation = result.verdict == solver::Verdict::Unsat;
  if (result.verdict == solver::Verdict::Unknown) {
    report.reasons = {task.reason_for(result)};
    std::set<std::size_t> lines;
    for (const solver::GoalResult& goal : result.goals) {
      if (goal.verdict == solver::Verdict::Unknown) lines.insert(script.lines[goal.clause]);
    }
    if (!lines.empty())
      report.reasons.push_back(
          fmt::format("Neither a proof nor a derivation was found for the goal on line {}.",
                      fmt::join(lines, ", line ")));
  } else {
    report.verdict = report.has_derivation == script.answers_query ? Verdict::Sat : Verdict::Unsat;
  }
  report.certificate = std::move(result.certificate);
  report.proof = std::move(result.proof);
  report.statistics = result.statistics;
  if (settings.minimise || options.json) {
    task.publish(report);
    report.model = model_of(script, result);
  }
  return result;
}

Problem problem_of(const solver::ReadError& error, const std::string& path) {
  const std::string file = frontend::to_utf8(path);
  const std::string message = frontend::to_utf8(error.what());
  const int line = static_cast<int>(error.place.line);
  const int column = static_cast<int>(error.place.column) - 1;
  return {message,
          fmt::format("File \"{}\", line {}, characters {}-{}:\nError: {}\n", file, line, column,
                      column + 1, message),
          file, line, column};
}

void solve_clauses(std::string_view bytes, const Task& task, Report& report) {
  try {
    solve_script(solver::read_script(frontend::strip_encoding(bytes)), task, report);
  } catch (const solver::ReadError& error) {
    refuse(report, problem_of(error, report.file));
  }
}

}  // namespace mlverify::cli
