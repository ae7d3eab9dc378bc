// What a worker is given: the options, its time, and a way to report early.
#pragma once

#include <chrono>
#include <functional>

#include "cli/options.hpp"
#include "cli/report/report.hpp"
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

}  // namespace mlverify::cli
