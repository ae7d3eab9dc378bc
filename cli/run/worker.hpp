// Each input gets a process of its own, so that the limits hold in every phase, and so that a crash
// costs only that input.
#pragma once

#include "cli/run/inputs.hpp"
#include "cli/run/outcome.hpp"
#include "cli/verify/task.hpp"
#include "solver/outside/process/child.hpp"

namespace mlverify::cli {

class Worker {
 public:
  /// Starts the process. The input and the options must outlive the worker.
  Worker(const Input& input, const Options& options);

  solver::Child& process() { return child_; }
  /// When the process is to be given up: a little after its own deadline.
  [[nodiscard]] Clock::time_point cutoff() const;
  const Outcome& take(std::string_view message) { return latest_.emplace(decode(message)); }

  /// The result, once the process has ended or has passed its cutoff.
  [[nodiscard]] Outcome outcome() const;

 private:
  const Input& input_;
  Task task_;
  solver::Child child_;
  std::optional<Outcome> latest_;
};

/// Works on up to `options.jobs` inputs at once, and hands over each outcome as soon as it is
/// there. `on_news` hears of the provisional ones too.
void run_workers(const std::vector<Input>& inputs, const Options& options,
                 const std::function<void(std::size_t input, Outcome)>& on_outcome,
                 const std::function<void(const Outcome&)>& on_news = {});

}  // namespace mlverify::cli
