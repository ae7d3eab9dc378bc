#include "cli/verify/investigation.hpp"

#include <algorithm>

#include "chcgen/encode/descent.hpp"
#include "chcgen/readback/derivation.hpp"
#include "cli/verify/lemmas.hpp"
#include "cli/verify/termination.hpp"
#include "cli/verify/vacuity.hpp"
#include "solver/deduce/proof/proof_file.hpp"

namespace mlverify::cli {
namespace {

// Budgets for running the program, in steps of the interpreter.
constexpr std::uint64_t brief_search = 150'000;
constexpr std::uint64_t search_of_submission = 2'000'000;  // a wrong one is no rare case
constexpr std::uint64_t least_for_an_entry = 2'000;
constexpr std::uint64_t only_run = 2'000'000;
constexpr std::uint64_t long_search = 100'000'000;

// Parts of the time limit.
constexpr double after_a_failure = 0.1;
constexpr double for_reachability = 0.1;
constexpr double for_long_search = 0.08;

using frontend::has_one_run;

bool takes_no_input(const core::Program& program) {
  return std::ranges::all_of(program.entries, [&](const core::Entry& entry) {
    return has_one_run(program.functions[entry.function]);
  });
}

std::uint64_t first_budget(const core::Program& program) {
  const std::uint64_t entries = program.entries.size();
  if (takes_no_input(program)) return only_run * entries;
  return std::max(program.grading ? search_of_submission : brief_search,
                  least_for_an_entry * entries);
}

/// Top-level phrases and tests with no input are far easier to run than to reason about.
std::set<core::FunctionId> runs_that_return(const core::Program& program,
                                            const std::vector<core::FunctionId>& candidates) {
  if (candidates.empty()) return {};
  frontend::Interpreter interpreter(program);
  std::set<core::FunctionId> returning;
  for (const core::FunctionId id : candidates) {
    const frontend::Input units{std::vector<core::Value>(program.functions[id].parameters.size())};
    const frontend::RunOptions limit{frontend::RunOptions().fuel / candidates.size()};
    if (interpreter.run(id, units, limit).outcome == frontend::Outcome::Returned)
      returning.insert(id);
  }
  return returning;
}

class Investigation {
 public:
  Investigation(const core::Program& program, std::size_t named_entries, const Task& task,
                const std::function<void(const Evidence&)>& on_news)
      : program_(program),
        named_entries_(named_entries),
        task_(task),
        on_news_(on_news),
        evidence_(evidence_at_first(program)) {
    if (named_entries > 0) evidence_.unchecked = {task.out_of_time()};
  }

  Evidence run() {
    search(first_budget(program_));
    if (evidence_.search.exhaustive)
      std::ranges::replace(evidence_.statuses, Status::Unknown, Status::Proved);

    const bool wants_proof = !task_.options.certificate.empty() || !task_.options.proof.empty();
    if (!has_failed() && program_.demands.total && (wants_proof || !open_sites().empty())) {
      on_news_(evidence_);
      rank();
    }
    if (!open_sites().empty() || (wants_proof && !has_failed())) {
      // The solver gives up soon after a goal falls, even if that shows no failure.
      do {
        on_news_(evidence_);
      } while (solve() && !has_failed() && !std::ranges::includes(hopeless_sites(), open_sites()));
    }
    if (!open_sites().empty() && !has_failed()) {
      on_news_(evidence_);
      search(long_search);
      look_for_endless_runs();
    }
    const std::vector<core::SiteId> unreached = mark_unreachable();
    evidence_.unchecked.clear();
    if (open_sites().empty() && !has_failed())
      evidence_.unchecked = unchecked_properties(program_, named_entries_, task_);
    if (!unreached.empty() && !program_.grading) {
      on_news_(evidence_);
      ask_whether_reachable(unreached);
    }
    return std::move(evidence_);
  }

 private:
  [[nodiscard]] bool has_failed() const { return !evidence_.counterexamples.empty(); }

  /// Once the program is unsafe, only its assertions are still worth deciding, and of a
  /// submission nothing.
  [[nodiscard]] std::set<core::SiteId> open_sites() const {
    std::set<core::SiteId> open;
    for (core::SiteId site = 0; site < program_.sites.size(); ++site) {
      const bool matters =
          !has_failed() || (is_assertion(program_.sites[site]) && !program_.grading);
      if (matters && evidence_.statuses[site] == Status::Unknown) open.insert(site);
    }
    return open;
  }

  /// Those whose goals have fallen with no failing run to show for it. They are not asked again.
  [[nodiscard]] std::set<core::SiteId> hopeless_sites() const {
    std::set<core::SiteId> sites = evidence_.unranked;
    sites.insert(evidence_.unconfirmed.begin(), evidence_.unconfirmed.end());
    return sites;
  }

  /// Unless the rankings plainly descend, an endless run is likelier than a proof, and quicker
  /// found.
  void rank() {
    evidence_.rankings = find_rankings(program_, settled_by_running(program_), task_);
    const auto is_plain = [](const auto& entry) { return !entry.second.needs_context; };
    if (evidence_.rankings.empty() || !std::ranges::all_of(evidence_.rankings, is_plain))
      look_for_endless_runs();
  }

  void look_for_endless_runs() {
    for (const auto& [entry, unfinished] : evidence_.search.out_of_fuel)
      see_whether_endless(entry, unfinished.input);
  }

  void see_whether_endless(std::size_t entry, const frontend::Input& input) {
    const auto is_open = [&](core::SiteId site) {
      return program_.sites[site].kind == core::SiteKind::Recursion;
    };
    if (std::ranges::none_of(open_sites(), is_open) || Clock::now() >= task_.deadline() ||
        std::ranges::count(suspects_, std::pair(entry, input.arguments)) > 0)
      return;
    suspects_.emplace_back(entry, input.arguments);
    if (const auto endless = show_endless(program_, entry, input, task_))
      evidence_.add_failure(*endless);
  }

  void search(std::uint64_t budget) {
    const auto is_late = [&] { return Clock::now() >= task_.deadline(); };
    frontend::SearchResult found =
        frontend::search_counterexamples(program_, {task_.options.seed, budget, is_late});
    for (const frontend::Counterexample& counterexample : found.counterexamples)
      evidence_.add_failure(counterexample);
    if (found.runs >= evidence_.search.runs) evidence_.search = std::move(found);
  }

  [[nodiscard]] solver::Options settings_for(const chcgen::Encoding& encoding) const {
    const Options& options = task_.options;
    solver::Options settings =
        task_.solver_options(has_failed() ? task_.after(after_a_failure)
                                          : task_.deadline() - task_.share(for_long_search));
    settings.patience = task_.share(program_.grading ? 0 : after_a_failure);
    settings.minimise = !has_failed() && !program_.grading;
    settings.favours_prover = program_.grading.has_value();  // it has passed many tests
    settings.lemmas = lemma_goals(encoding);
    settings.has_stated_facts = std::ranges::any_of(program_.entries, &core::Entry::is_lemma) ||
                                !program_.invariants.empty();
    settings.certificate = !has_failed() && !options.certificate.empty();
    settings.proof = !has_failed() && !options.proof.empty();
    settings.explain = settings.minimise && options.wants_explanation();
    return settings;
  }

  /// Tells whether another site has turned out to be hopeless.
  bool solve() {
    const std::set<core::SiteId> hopeless = hopeless_sites();
    std::set<core::SiteId> asked = open_sites();
    for (const core::SiteId site : hopeless) asked.erase(site);
    chcgen::Settled settled = settled_by_running(program_);
    settled.sites = hopeless;
    for (core::SiteId site = 0; site < program_.sites.size() && has_failed(); ++site) {
      if (!asked.contains(site)) settled.sites.insert(site);
    }
    chcgen::Encoding encoding = chcgen::encode_failures(program_, settled, evidence_.rankings);

    std::set<std::size_t> fallen;
    const auto take_news = [&](const std::vector<solver::GoalResult>& goals) {
      if (program_.grading) return;  // the solver stops at the first goal that falls
      // Only an editor shows a proof before the report is complete.
      const bool has_proof =
          task_.options.command == Command::Lsp && mark_proved(asked, encoding, goals);
      if (follow_derivations(encoding, goals, fallen) || has_proof) on_news_(evidence_);
    };
    solver::Result result = solver::solve(encoding.system, settings_for(encoding), take_news);
    mark_proved(asked, encoding, result.goals);
    follow_derivations(encoding, result.goals, fallen);

    if (program_.demands.total && !result.proof.empty())
      result.proof = with_rankings(result.proof, evidence_.rankings);
    evidence_.attempt = {std::move(encoding), std::move(result)};
    return hopeless_sites().size() > hopeless.size();
  }

  /// Settles those of the sites whose goals are all proved, and tells whether any of them is new.
  bool mark_proved(std::set<core::SiteId> sites, const chcgen::Encoding& encoding,
                   const std::vector<solver::GoalResult>& goals) {
    std::erase_if(sites,
                  [&](core::SiteId site) { return evidence_.statuses[site] != Status::Unknown; });
    for (const solver::GoalResult& goal : goals) {
      if (goal.verdict != solver::Verdict::Sat) sites.erase(encoding.provenance[goal.clause].site);
    }
    for (const core::SiteId site : sites) evidence_.statuses[site] = Status::Proved;
    return !sites.empty();
  }

  /// Runs the program on the derivation of each goal that is not yet among the `fallen`, and tells
  /// whether that has shown a new failure.
  bool follow_derivations(const chcgen::Encoding& encoding,
                          const std::vector<solver::GoalResult>& goals,
                          std::set<std::size_t>& fallen) {
    const std::size_t failures = evidence_.failed.size();
    for (const solver::GoalResult& goal : goals) {
      if (goal.verdict != solver::Verdict::Unsat || !fallen.insert(goal.clause).second) continue;
      const chcgen::Provenance& source = encoding.provenance[goal.clause];
      if (program_.sites[source.site].kind != core::SiteKind::Recursion) {
        confirm(encoding, goal.derivation, source.site);
      } else if (evidence_.unranked.insert(source.site).second && !source.has_no_run) {
        if (const auto input = input_of(encoding, goal.derivation))
          see_whether_endless(source.entry, *input);
      }
    }
    return evidence_.failed.size() > failures;
  }

  void confirm(const chcgen::Encoding& encoding, const solver::Derivation& derivation,
               core::SiteId site) {
    const auto counterexample = counterexample_of(encoding, derivation);
    if (!counterexample) {
      evidence_.unconfirmed.insert(site);
    } else if (!evidence_.counterexamples.contains(counterexample->run.site)) {
      evidence_.found_by_solver.insert(counterexample->run.site);
      evidence_.add_failure(*counterexample);
    }
  }

  /// Marks the assertions that are evidently unreachable, and returns those that might be.
  std::vector<core::SiteId> mark_unreachable() {
    const std::vector<chcgen::Payload> payloads = chcgen::payloads_of(program_);
    std::vector<core::SiteId> doubtful;
    for (core::SiteId id = 0; id < program_.sites.size(); ++id) {
      const core::Site& site = program_.sites[id];
      if (!is_assertion(site) || evidence_.statuses[id] != Status::Proved ||
          evidence_.search.reached[id])
        continue;
      if (site.kind == core::SiteKind::AssertFalse) {
        if (!payloads[id].is_caught) evidence_.statuses[id] = Status::Unreachable;
      } else if (!site.in_core || evidence_.search.exhaustive) {
        evidence_.statuses[id] = Status::Unreachable;
      } else {
        doubtful.push_back(id);
      }
    }
    return doubtful;
  }

  void ask_whether_reachable(const std::vector<core::SiteId>& sites) {
    const chcgen::Encoding encoding = chcgen::encode_reachability(program_, sites);
    solver::Options settings = task_.solver_options(task_.after(for_reachability));
    settings.patience = task_.share(for_reachability);
    std::set<core::SiteId> unreachable(sites.begin(), sites.end());
    for (const solver::GoalResult& goal : solver::solve(encoding.system, settings).goals) {
      if (goal.verdict != solver::Verdict::Sat)
        unreachable.erase(encoding.provenance[goal.clause].site);
    }
    for (const core::SiteId site : unreachable) evidence_.statuses[site] = Status::Unreachable;
  }

  const core::Program& program_;
  std::size_t named_entries_;
  const Task& task_;
  const std::function<void(const Evidence&)>& on_news_;
  Evidence evidence_;
  std::vector<std::pair<std::size_t, std::vector<core::Value>>> suspects_;  // of running for ever
};

}  // namespace

void Evidence::add_failure(const frontend::Counterexample& counterexample) {
  const core::SiteId site = counterexample.run.site;
  statuses[site] = Status::Fails;
  if (counterexamples.emplace(site, counterexample).second) failed.push_back(site);
}

Evidence evidence_at_first(const core::Program& program) {
  Evidence evidence{std::vector(program.sites.size(), Status::Proved)};
  for (const core::Entry& entry : program.entries) {
    for (const core::SiteId site : program.functions[entry.function].escaping_sites)
      evidence.statuses[site] = Status::Unknown;
  }
  for (const core::SiteId site : chcgen::recursion_sites(program))
    evidence.statuses[site] = Status::Unknown;
  return evidence;
}

chcgen::Settled settled_by_running(const core::Program& program) {
  std::vector<core::FunctionId> candidates;
  if (program.start_up) candidates.push_back(*program.start_up);
  for (const core::Entry& entry : program.entries) candidates.push_back(entry.function);
  std::erase_if(candidates,
                [&](core::FunctionId id) { return !has_one_run(program.functions[id]); });
  const std::set<core::FunctionId> returning = runs_that_return(program, candidates);
  // Were nothing left for the solver, it would have been asked only for the sake of its proof.
  const bool is_all =
      takes_no_input(program) &&
      std::ranges::all_of(candidates, [&](core::FunctionId id) { return returning.contains(id); });
  return {.runs = is_all ? std::set<core::FunctionId>() : returning};
}

Evidence investigate(const core::Program& program, std::size_t named_entries, const Task& task,
                     const std::function<void(const Evidence&)>& on_news) {
  return Investigation(program, named_entries, task, on_news).run();
}

}  // namespace mlverify::cli
