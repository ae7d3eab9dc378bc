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
  std::function<void(const Report&)> publish = [](const Report&) {};

  /// A part of the time limit.
  [[nodiscard]] std::chrono::milliseconds share(double fraction) const;
  [[nodiscard]] Clock::time_point deadline() const { return start + share(1); }
  /// When a step that begins now and may take this part of the time limit must end.
  [[nodiscard]] Clock::time_point after(double fraction) const;
  [[nodiscard]] solver::Options solver_options(Clock::time_point until) const;
  /// What the solver can prove of some predicates in this part of the time limit.
  [[nodiscard]] solver::Result describe(const solver::ClauseSystem& system,
                                        const std::vector<solver::PredicateId>& predicates,
                                        double fraction) const;
  /// Since the start.
  [[nodiscard]] double seconds() const;

  // Sentences for a report.
  [[nodiscard]] std::string out_of_time() const;
  [[nodiscard]] std::string out_of_memory() const;
  /// Why the solver gave no answer.
  [[nodiscard]] std::string reason_for(const solver::Result& result) const;
};

}  // namespace mlverify::cli
