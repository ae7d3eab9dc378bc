// The worker that looks for derivations of goals, in rounds that grow.
#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/outside/backends/spacer.hpp"
#include "solver/search/sample/refuter.hpp"
#include "solver/strategy/workers.hpp"

namespace mlverify::solver {

namespace {

constexpr std::size_t spacer_round = 9;  // by then the easy bugs have been found

/// As a goal of descent may. Spacer knows no sizes.
bool has_size(const Clause& goal) {
  return contains(goal.constraint, Op::Length) || contains(goal.constraint, Op::Size) ||
         contains(goal.constraint, Op::Cells);
}

/// Spacer is asked about all the open goals at once, and finds a derivation of one at most.
std::optional<GoalResult> ask_spacer(const ClauseSystem& system,
                                     const std::vector<std::size_t>& goals,
                                     const Options& options) {
  ClauseSystem open = system;
  for (std::size_t i = 0; i < open.clauses.size(); ++i) {
    if (!open.clauses[i].head && (std::ranges::count(goals, i) == 0 || has_size(open.clauses[i])))
      open.clauses[i].constraint = boolean(false);
  }
  const auto left = options.deadline - std::chrono::steady_clock::now();
  std::optional<Derivation> derivation =
      spacer_refute(open, std::chrono::duration_cast<std::chrono::milliseconds>(left / 4));
  if (!derivation) return std::nullopt;
  return GoalResult{derivation->steps.back().clause, Verdict::Unsat, std::move(*derivation)};
}

}  // namespace

void refute_goals(const ClauseSystem& system, std::vector<std::size_t> goals,
                  const Options& options, const Reporter& report) {
  Refuter refuter(system, options.seed);
  for (std::size_t round = 0; !goals.empty(); ++round) {
    const auto report_search = [&](std::vector<GoalResult> refuted) {
      Progress progress;
      progress.result.goals = std::move(refuted);
      progress.result.statistics = {{"search_runs", refuter.runs()},
                                    {"search_depth", refuter.depth()}};
      report(std::move(progress));
    };
    std::erase_if(goals, [&](std::size_t goal) {
      std::optional<Derivation> derivation = refuter.search(goal, round);
      if (derivation) report_search({{goal, Verdict::Unsat, std::move(*derivation)}});
      return derivation.has_value();
    });
    report_search({});
    if (round != spacer_round || goals.empty() ||
        std::ranges::count(options.without, View::Spacer) > 0)
      continue;
    if (std::optional<GoalResult> refuted = ask_spacer(system, goals, options)) {
      std::erase(goals, refuted->clause);
      report_search({std::move(*refuted)});
    }
  }
}

}  // namespace mlverify::solver
