#include "cli/verify/task.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace mlverify::cli {

std::chrono::milliseconds Task::share(double fraction) const {
  return std::chrono::ceil<std::chrono::milliseconds>(
      std::chrono::duration<double>(fraction * options.timeout));
}

Clock::time_point Task::after(double fraction) const {
  return std::min(deadline(), Clock::now() + share(fraction));
}

solver::Options Task::solver_options(Clock::time_point until) const {
  return {.deadline = until, .seed = options.seed, .without = options.without};
}

solver::Result Task::describe(const solver::ClauseSystem& system,
                              const std::vector<solver::PredicateId>& predicates,
                              double fraction) const {
  solver::Options settings = solver_options(after(fraction));
  settings.explain = options.wants_explanation();
  solver::Result nothing;
  nothing.predicates = system.predicates;
  return predicates.empty() ? nothing : solver::describe(system, predicates, settings);
}

double Task::seconds() const { return std::chrono::duration<double>(Clock::now() - start).count(); }

std::string Task::out_of_time() const {
  return fmt::format("The time limit of {:g} s ran out; --timeout raises it.", options.timeout);
}

std::string Task::out_of_memory() const {
  return fmt::format("The memory limit of {} MB was reached; --memory raises it.", options.memory);
}

std::string Task::reason_for(const solver::Result& result) const {
  if (std::ranges::any_of(result.goals, &solver::GoalResult::rejected))
    return "The search found a proof, but the kernel rejected it. That is a fault in mlverify.";
  if (result.crashed) {
    return fmt::format(
        "A solver process ended early. It may have needed more than {} MB; --memory raises that "
        "limit.",
        options.memory);
  }
  return result.timed_out ? out_of_time() : "The solver tried all its methods, and found no proof.";
}

}  // namespace mlverify::cli
