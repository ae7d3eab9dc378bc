#include "cli/verify/vacuity.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "chcgen/encode/encoding.hpp"
#include "chcgen/encode/traversal.hpp"
#include "frontend/core/terms.hpp"
#include "frontend/run/search.hpp"

namespace mlverify::cli {
namespace {

using frontend::Outcome;
using Sites = std::vector<core::SiteId>;

// Budgets in steps of the interpreter.
constexpr std::uint64_t first_search = 20'000;
constexpr std::uint64_t second_search = 2'000'000;
constexpr std::uint64_t last_search = 30'000'000;
constexpr std::uint64_t steps_a_millisecond = 100'000;

constexpr double share_of_time = 0.2;

/// The assertions that an entry can lead to: those of its property, or else the program's.
Sites assertions_of(const core::Program& program, core::FunctionId entry) {
  std::set<core::SiteId> own;
  std::set<core::SiteId> others;
  std::set<core::FunctionId> seen{entry};
  for (std::vector<core::FunctionId> pending{entry}; !pending.empty();) {
    const core::Function& function = program.functions[pending.back()];
    pending.pop_back();
    for (const core::Expr* expr : chcgen::nodes_of(*function.body)) {
      const auto* call = std::get_if<core::Call>(&expr->node);
      if (call != nullptr && seen.insert(call->function).second) pending.push_back(call->function);
      if (const auto* assertion = std::get_if<core::Assert>(&expr->node)) {
        const frontend::Location& place = program.sites[assertion->site].location;
        const bool is_of_program =
            program.sites[assertion->site].test.empty() &&
            (place.source == program.sources[0] || program.is_imported(place.source));
        if (place.in_user_code()) (is_of_program ? others : own).insert(assertion->site);
      }
    }
  }
  if (own.empty()) own.swap(others);
  return {own.begin(), own.end()};
}

/// The runs of one entry, with an assertion added at their end to show whether any gets there.
class Probe {
 public:
  Probe(core::Program program, std::size_t entry, const Task& task)
      : program_(std::move(program)), task_(task), end_(program_.sites.size()) {
    program_.entries = {program_.entries[entry]};
    assertions_ = assertions_of(program_, program_.entries[0].function);
    program_.sites.emplace_back();
    core::Function& function = program_.functions[program_.entries[0].function];
    const core::Assert marker{end_, core::literal(1, core::bool_type), core::unit(), {}};
    function.body =
        core::make_expr(core::unit_type, core::Let{{{function.variables.size(), function.body}},
                                                   core::make_expr(core::unit_type, marker)});
    function.variables.push_back({"", core::unit_type});
  }

  /// Empty if the entry is checked.
  std::string why_unchecked() {
    if (search(first_search) || search(second_search) || ask_solver() ||
        (!is_settled_ && search(last_search)))
      return "";
    const std::string cause = has_stopped_ && !has_unfinished_ ? "at an exit or a false assume"
                              : has_stopped_ ? "at an exit or a false assume, or never ends"
                                             : "";
    if (is_settled_) {
      return cause.empty() ? "every run that would check it goes on for ever before it does"
                           : "every run that would check it first stops " + cause;
    }
    return "no run was found that checks it. " +
           (cause.empty() ? "Those that were tried took too long, and may never end"
                          : "A run that was tried stops " + cause);
  }

 private:
  [[nodiscard]] bool is_checked() const {
    const auto is_reached = [&](core::SiteId site) { return reached_.contains(site); };
    if (!assertions_.empty() && std::ranges::all_of(assertions_, is_reached)) return true;
    return is_reached(end_) && (assertions_.empty() || (!has_stopped_ && !has_unfinished_) ||
                                std::ranges::any_of(assertions_, is_reached));
  }

  bool search(std::uint64_t budget) {
    const auto is_late = [&] { return budget > first_search && Clock::now() >= task_.deadline(); };
    const frontend::SearchResult found =
        frontend::search_counterexamples(program_, {task_.options.seed, budget, is_late});
    for (core::SiteId site = 0; site < found.reached.size(); ++site) {
      if (found.reached[site]) reached_.insert(site);
    }
    has_stopped_ |= found.stopped_runs > 0;
    has_unfinished_ |= found.unfinished_runs > 0;
    is_settled_ |= found.exhaustive;
    return is_checked();
  }

  /// Finds the runs that a narrow `assume` hides from a search.
  bool ask_solver() {
    if (is_settled_) return false;
    Sites open = assertions_;
    open.push_back(end_);
    std::erase_if(open, [&](core::SiteId site) { return reached_.contains(site); });
    const chcgen::Encoding encoding = chcgen::encode_reachability(program_, open);
    solver::Options settings = task_.solver_options(task_.after(share_of_time));
    settings.patience = task_.share(share_of_time);
    is_settled_ = true;
    for (const solver::GoalResult& goal : solver::solve(encoding.system, settings).goals) {
      if (goal.verdict == solver::Verdict::Unsat)
        reached_.insert(encoding.provenance[goal.clause].site);
      is_settled_ &= goal.verdict != solver::Verdict::Unknown;
    }
    return is_checked();
  }

  core::Program program_;
  const Task& task_;
  core::SiteId end_;
  Sites assertions_;
  std::set<core::SiteId> reached_;
  bool has_stopped_ = false;
  bool has_unfinished_ = false;
  bool is_settled_ = false;  // no run gets to any site but those in `reached_`
};

/// The phrases have one run. If it returns, they are taken out, so that no probe repeats it.
Outcome run_phrases(core::Program& program, const Task& task) {
  if (!program.start_up) return Outcome::Returned;
  const frontend::RunOptions limit{std::max<std::uint64_t>(
      frontend::RunOptions().fuel, steps_a_millisecond * task.share(share_of_time).count())};
  const Outcome outcome = frontend::Interpreter(program).run(*program.start_up, {}, limit).outcome;
  if (outcome == Outcome::Returned)
    program.functions[*program.start_up].body = core::returning(core::unit());
  return outcome;
}

std::string fault_of_phrases(Outcome outcome) {
  if (outcome == Outcome::Stopped)
    return "a top-level phrase first ends every run, at an exit or a false assume";
  return outcome == Outcome::Overflow
             ? "a top-level phrase first leaves the range of OCaml's integers"
             : "a top-level phrase that comes first took too long, and may never end";
}

std::string title_of(const core::Entry& entry, const core::Program& program) {
  if (entry.name.empty()) return "What the top-level phrases of the spec assert";
  const frontend::Location& place = program.functions[entry.function].location;
  const bool is_in_file = std::ranges::count(program.sources, place.source) > 0;
  return frontend::to_utf8("The property " + entry.name +
                           (is_in_file ? " of " + place.source->name : ""));
}

}  // namespace

std::vector<std::string> unchecked_properties(const core::Program& program, std::size_t named,
                                              const Task& task) {
  if (named == 0) return {};
  core::Program rest = program;
  const Outcome phrases = run_phrases(rest, task);
  std::vector<std::string> reasons;
  for (std::size_t index = 0; index < named; ++index) {
    const core::Entry& entry = program.entries[index];
    if (entry.is_lemma) continue;
    const std::string why = phrases == Outcome::Returned || entry.name.empty()
                                ? Probe(rest, index, task).why_unchecked()
                                : fault_of_phrases(phrases);
    if (!why.empty())
      reasons.push_back(fmt::format("{} was not checked: {}.", title_of(entry, program), why));
  }
  return reasons;
}

}  // namespace mlverify::cli
