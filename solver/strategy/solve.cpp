#include "solver/strategy/solve.hpp"

#include <unistd.h>

#include <algorithm>
#include <tuple>

#include "solver/outside/process/child.hpp"
#include "solver/outside/process/limits.hpp"
#include "solver/strategy/workers.hpp"

namespace mlverify::solver {
namespace {

using Clock = std::chrono::steady_clock;

Child start(const std::function<void(const Reporter&)>& work) {
  return Child([&](Channel& channel) {
    run_on_large_stack(
        [&] { work([&](Progress progress) { channel.send(encode(std::move(progress))); }); });
  });
}

bool has_crashed(const Child& child) {
  return child.ending() && child.ending() != Ending::Returned;
}

void merge(Progress progress, Result& result) {
  Result& news = progress.result;
  for (GoalResult& goal : news.goals) {
    GoalResult& known =
        *std::ranges::lower_bound(result.goals, goal.clause, {}, &GoalResult::clause);
    if (known.verdict != Verdict::Unsat) known = std::move(goal);
  }
  for (const auto& [name, count] : news.statistics) result.statistics[name] = count;
  if (!progress.has_lemmas) return;
  result.predicates = std::move(news.predicates);
  result.inputs = std::move(news.inputs);
  result.lemmas = std::move(news.lemmas);
  result.other_lemmas = std::move(news.other_lemmas);
  result.certificate = std::move(news.certificate);
  result.proof = std::move(news.proof);
  result.arguments = std::move(news.arguments);
  result.rejections = std::move(news.rejections);
}

/// Runs the prover and the refuter side by side, and gathers what they report.
class Race {
 public:
  Race(const ClauseSystem& system, const Options& options)
      : system_(system), options_(options), deadline_(options.deadline) {
    result_.predicates = system.predicates;
    for (std::size_t i = 0; i < system.clauses.size(); ++i) {
      if (!system.clauses[i].head) result_.goals.push_back({i});
    }
  }

  Result run(const std::function<void(const std::vector<GoalResult>&)>& on_news) {
    start_prover();
    if (options_.refute) {
      refuter_ = start([&](const Reporter& report) {
        constexpr int tenth_of_a_share = 10;
        if (options_.favours_prover) std::ignore = nice(tenth_of_a_share);
        refute_goals(system_, open_goals(), options_, report);
      });
    }
    while (!is_over()) {
      std::vector<Child*> workers;
      if (prover_) workers.push_back(&*prover_);
      if (refuter_ && count(Verdict::Unknown) > 0) workers.push_back(&*refuter_);
      const std::optional<Message> message = receive(workers, deadline_);
      if (!message) break;
      take(decode(message->text));
      if (on_news && count(Verdict::Unknown) > 0) on_news(result_.goals);
    }
    return conclusion();
  }

 private:
  [[nodiscard]] std::size_t count(Verdict verdict) const {
    return std::ranges::count(result_.goals, verdict, &GoalResult::verdict);
  }

  [[nodiscard]] std::vector<std::size_t> open_goals() const {
    std::vector<std::size_t> open;
    for (const GoalResult& goal : result_.goals) {
      if (goal.verdict == Verdict::Unknown) open.push_back(goal.clause);
    }
    return open;
  }

  [[nodiscard]] bool is_over() const {
    if (count(Verdict::Unsat) == 0) return count(Verdict::Unknown) == 0 && proof_is_complete_;
    return count(Verdict::Unknown) == 0 || options_.patience.count() == 0;
  }

  void start_prover() {
    if (!options_.prove) return;
    prover_ = start(
        [&](const Reporter& report) { prove_goals(system_, open_goals(), options_, report); });
  }

  void take(Progress progress) {
    for (GoalResult& goal : progress.result.goals) {
      if (goal.verdict == Verdict::Unsat && !replays(system_, goal.derivation))
        goal = {goal.clause};
    }
    const bool refutes =
        std::ranges::count(progress.result.goals, Verdict::Unsat, &GoalResult::verdict) > 0;
    proof_is_complete_ = proof_is_complete_ || progress.is_final;
    merge(std::move(progress), result_);
    if (refuter_ && count(Verdict::Unknown) == 0) refuter_->stop();
    if (!refutes || is_over()) return;
    deadline_ = std::min(deadline_, Clock::now() + options_.patience);
    start_prover();  // the old one may be stuck on the goal that has just fallen
  }

  Result conclusion() {
    const bool lacks_evidence = (options_.certificate && result_.certificate.empty()) ||
                                (options_.proof && result_.proof.empty());
    if (count(Verdict::Unsat) > 0) {
      result_.verdict = Verdict::Unsat;
      // How far the prover got is a matter of timing, and would make reports differ between runs.
      result_.lemmas.clear();
      result_.other_lemmas.clear();
      for (GoalResult& goal : result_.goals) goal.advice = {};
      result_.arguments.clear();
      result_.rejections.clear();
    } else if (count(Verdict::Unknown) == 0 && !lacks_evidence) {
      result_.verdict = Verdict::Sat;
    }
    result_.timed_out = result_.verdict == Verdict::Unknown && Clock::now() >= options_.deadline;
    result_.crashed = (prover_ && has_crashed(*prover_)) || (refuter_ && has_crashed(*refuter_));
    return std::move(result_);
  }

  const ClauseSystem& system_;
  const Options& options_;
  Clock::time_point deadline_;
  Result result_;
  bool proof_is_complete_ = false;
  std::optional<Child> prover_;
  std::optional<Child> refuter_;
};

}  // namespace

Result solve(const ClauseSystem& system, const Options& options,
             const std::function<void(const std::vector<GoalResult>&)>& on_news) {
  return Race(system, options).run(on_news);
}

Result describe(const ClauseSystem& system, const std::vector<PredicateId>& predicates,
                const Options& options) {
  Result result;
  result.predicates = system.predicates;
  Child worker = start(
      [&](const Reporter& report) { describe_predicates(system, predicates, options, report); });
  const std::vector<Child*> workers{&worker};
  while (const auto message = receive(workers, options.deadline))
    merge(decode(message->text), result);
  result.timed_out = !worker.finished();
  result.crashed = has_crashed(worker);
  return result;
}

}  // namespace mlverify::solver
