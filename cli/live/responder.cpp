#include "cli/live/responder.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iostream>

#include "cli/run/files.hpp"
#include "cli/run/outcome.hpp"
#include "cli/verify/clauses.hpp"
#include "solver/outside/process/child.hpp"
#include "solver/outside/smtlib/definitions.hpp"
#include "solver/strategy/interpret.hpp"

namespace mlverify::cli {
namespace {

using solver::CommandKind;
using solver::ReadError;
using solver::SExpr;

/// The search takes a quick induction where it finds one, though invariants may do as well.
std::string definitions_for(const solver::Script& script, solver::Result result, const Task& task) {
  constexpr double for_search = 0.6;
  constexpr double for_tidying = 0.15;
  if (std::ranges::any_of(result.goals, &solver::GoalResult::by_induction)) {
    solver::Options settings = task.solver_options(task.after(for_search));
    settings.refute = false;
    settings.without.push_back(solver::View::Induction);
    result = solve(script.system, settings);
    if (result.verdict != solver::Verdict::Sat) return "";
  }
  const auto model = interpret(script.system, result, task.after(for_tidying));
  return model ? write_definitions(script, *model).value_or("") : "";
}

std::string echo(const SExpr& command) {
  const SExpr& text = command.tuple("(echo STRING)", 2)[1];
  if (text.kind != SExpr::Kind::Literal || !text.text.starts_with('"'))
    throw ReadError(text.place, "expected a string");
  return text.text.substr(1, text.text.size() - 2);
}

}  // namespace

void Responder::respond(SExpr command, const Task& task) {
  const CommandKind kind = kind_of_command(command);
  if (kind != CommandKind::Remark) answer_.reset();
  if (kind == CommandKind::Question && has_stray_command_) code_ = ExitCode::BadInput;
  try {
    if (kind == CommandKind::Question) return answer(stack_.ask(command), task);
    if (kind == CommandKind::Remark) return remark(command);
    stack_.run(std::move(command));
    acknowledge();
  } catch (const ReadError& error) {
    // What follows the last answer, and is no clause, takes nothing away from it.
    const bool is_stray = kind == CommandKind::Other && has_answered_;
    has_stray_command_ = has_stray_command_ || is_stray;
    refuse(error, kind != CommandKind::Remark && !is_stray);
  }
}

void Responder::finish(const Task& task) {
  if (has_answered_ || code_ != ExitCode::Safe) return;
  try {
    answer(stack_.ask_implicitly(), task);
  } catch (const ReadError&) {
    if (!has_spoken_) throw;
  }
}

void Responder::acknowledge() {
  if (prints_success_) say("success\n");
}

void Responder::refuse(const ReadError& error, bool is_bad_input) {
  const Problem problem = problem_of(error, options_.inputs[0]);
  const std::string message =
      fmt::format("line {} column {}: {}", error.place.line, error.place.column, problem.message);
  say("(error " + solver::quoted_string(message) + ")\n");
  if (!is_bad_input) return;
  if (code_ == ExitCode::Safe) std::cerr << problem.text;  // the others often follow from the first
  code_ = ExitCode::BadInput;
}

void Responder::answer(solver::Script script, const Task& task) {
  Report report{.file = options_.inputs[0], .is_clauses = true};
  solver::Result result = solve_script(script, task, report);
  report.seconds = task.seconds();
  const Outcome outcome = render(report, options_);
  say(outcome.out);
  std::cerr << outcome.err;
  if (!outcome.certificate.empty()) write_file(options_.certificate, outcome.certificate);
  if (!outcome.proof.empty()) write_file(options_.proof, outcome.proof);
  const std::string reason = result.timed_out ? "timeout"
                             : result.crashed ? "memout"
                                              : "incomplete";
  answer_ = {std::move(script), std::move(result), reason};
  has_answered_ = true;
}

void Responder::remark(const SExpr& command) {
  const std::string& name = name_of_command(command);
  if (name == "get-model") return say(model(command.place));
  if (name == "echo") return say(echo(command) + '\n');
  if (name.starts_with("get-")) return say(information(command) + '\n');
  stack_.set_option(command);
  prints_success_ = flag_set_by(command, ":print-success").value_or(prints_success_);
  acknowledge();
}

std::string Responder::model(solver::Place place) const {
  if (!answer_ || answer_->result.verdict != solver::Verdict::Sat)
    throw ReadError(place, "model is not available");
  const Task task{options_, Clock::now()};
  const std::optional<std::string> text = solver::run_isolated(
      [&] { return definitions_for(answer_->script, answer_->result, task); }, task.share(1));
  if (text && !text->empty()) return *text;
  throw ReadError(place,
                  "no model was found that invariants alone describe; --proof FILE writes the "
                  "proof, and mlverify recheck checks it");
}

std::string Responder::information(const SExpr& command) const {
  const std::string keyword = command.items.size() == 2 ? command.items[1].text : "";
  if (command.starts_with("get-option") && keyword == ":print-success")
    return prints_success_ ? "true" : "false";
  std::map<std::string, std::string> known{
      {":name", "\"mlverify\""},
      {":version", "\"" MLVERIFY_VERSION "\""},
      {":error-behavior", "continued-execution"},
      {":assertion-stack-levels", std::to_string(stack_.levels())}};
  if (answer_ && answer_->result.verdict == solver::Verdict::Unknown)
    known[":reason-unknown"] = answer_->reason;
  if (!command.starts_with("get-info") || !known.contains(keyword)) return "unsupported";
  return fmt::format("({} {})", keyword, known[keyword]);
}

void Responder::say(const std::string& text) {
  print(text);
  has_spoken_ = true;
}

}  // namespace mlverify::cli
