// The worker's side of the SMT-LIB dialogue.
#pragma once

#include "cli/verify/task.hpp"
#include "solver/outside/smtlib/assertion_stack.hpp"

namespace mlverify::cli {

/// Carries out the commands of a script, and prints their responses as SMT-LIB has them.
class Responder {
 public:
  explicit Responder(const Options& options) : options_(options) {}

  /// The task is that of the next question.
  void respond(solver::SExpr command, const Task& task);
  /// A script with assertions and no question is taken to end with `check-sat`.
  void finish(const Task& task);
  /// Prints `success`, if the script wants that.
  void acknowledge();
  void refuse(const solver::ReadError& error, bool is_bad_input = true);

  [[nodiscard]] ExitCode exit_code() const { return code_; }

 private:
  struct Answer {
    solver::Script script;
    solver::Result result;
    std::string reason;  // if it is unknown
  };

  void answer(solver::Script script, const Task& task);
  void remark(const solver::SExpr& command);
  [[nodiscard]] std::string model(solver::Place place) const;
  [[nodiscard]] std::string information(const solver::SExpr& command) const;
  void say(const std::string& text);

  const Options& options_;
  solver::AssertionStack stack_;
  std::optional<Answer> answer_;  // until the clauses change
  bool prints_success_ = false;
  bool has_spoken_ = false;
  bool has_answered_ = false;
  bool has_stray_command_ = false;
  ExitCode code_ = ExitCode::Safe;
};

}  // namespace mlverify::cli
