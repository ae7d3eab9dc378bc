#include "solver/refute/search.hpp"
#include "solver/strategy/workers.hpp"

namespace mlverify::solver {

void refute_goals(const ClauseSystem& system, std::vector<std::size_t> goals, const Options& options,
                  const Reporter& report) {
  Refuter refuter(system, options.seed);
  for (std::size_t round = 0; !goals.empty(); ++round) {
    const auto report_search = [&](std::vector<GoalResult> refuted) {
      Progress progress;
      progress.result.goals = std::move(refuted);
      progress.result.statistics = {{"search_runs", refuter.runs()}, {"search_depth", refuter.depth()}};
      report(std::move(progress));
    };
    std::erase_if(goals, [&](std::size_t goal) {
      std::optional<Derivation> derivation = refuter.search(goal, round);
      if (derivation) report_search({{goal, Verdict::Unsat, std::move(*derivation)}});
      return derivation.has_value();
    });
    report_search({});
  }
}

}  // namespace mlverify::solver
