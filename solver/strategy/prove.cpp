// The order in which the prover tries things: for all goals, the cheapest step first.
#include <algorithm>

#include "solver/deduce/check/minimise.hpp"
#include "solver/deduce/proof/certificate.hpp"
#include "solver/deduce/proof/ledger.hpp"
#include "solver/deduce/proof/proof_file.hpp"
#include "solver/deduce/simplify/inline.hpp"
#include "solver/search/induct/inductor.hpp"
#include "solver/search/learn/learner.hpp"
#include "solver/search/learn/spacer.hpp"
#include "solver/strategy/cases.hpp"
#include "solver/strategy/explain.hpp"
#include "solver/strategy/relevance.hpp"
#include "solver/strategy/workers.hpp"

namespace mlverify::solver {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::chrono::milliseconds longest_spacer_run{1200};

struct OpenCase : GoalCase {
  std::optional<std::size_t> failed_with{};  // how many invariants there were at the last attempt
};

struct Goal {
  std::vector<OpenCase> open;
  Sketch sketch;  // of its proof, but for the refutations of the open cases
  bool by_induction = false;
  Advice advice{};
};

using Goals = std::map<std::size_t, Goal>;

/// Inlines, hands each goal its cases, and adds their call views to the system.
DerivedSystem prepare(const DerivedSystem& normal, Goals& goals, Theorems& theorems) {
  DerivedSystem system = inline_predicates(normal, theorems);
  for (auto& [position, goal] : goals) goal.sketch = system.goal_ways.at(position).at({});
  const auto is_wanted = [&](std::size_t position) { return goals.contains(position); };
  for (const GoalCase& one : add_goal_cases(system, is_wanted, theorems))
    goals[one.clause.origin].open.push_back({one});
  return system;
}

Goals goals_at(const std::vector<std::size_t>& positions) {
  Goals goals;
  for (const std::size_t position : positions) goals[position];
  return goals;
}

class Prover {
 public:
  Prover(const ClauseSystem& given, const std::vector<std::size_t>& goals, const Options& options,
         const Reporter& report)
      : given_(given),
        options_(options),
        report_(report),
        goals_(goals_at(goals)),
        normal_(derive(given, checker_.theorems)),
        system_(prepare(normal_, goals_, checker_.theorems)),
        learner_(system_, checker_, options.for_search()) {}

  void run() {
    learn(Effort::Patterns);
    // Patterns seldom describe functions on trees, and are slow to find there.
    const bool has_hints = options_.has_stated_facts || !options_.lemmas.empty();
    const bool is_for_induction = has_trees() || has_hints;
    // What it finds is lost if the guards then show some function to be a built-in one.
    if (is_for_induction) induct(has_hints ? budget::brief : budget::glance);
    learn(Effort::Guards);
    // Whoever reads the lemmas would rather have a pattern than a quick induction.
    if (is_for_induction || !options_.minimise)
      induct(is_for_induction ? budget::brief : budget::without_lemmas);
    if (!options_.lemmas.empty()) advise();
    learn(Effort::Pairs);
    induct(budget::brief);
    // An induction that is finding lemmas is a better hope than the slowest of the learning.
    if (inductor_ && !inductor_->lemmas().empty()) induct(budget::thorough[0]);
    advise();
    learn(Effort::Everything);
    ask_spacer();
    for (const Reach& reach : budget::thorough) {
      induct(reach);
      advise();
    }
    finish();
  }

 private:
  [[nodiscard]] bool has_trees() const {
    return std::ranges::any_of(system_.predicates, [](const Predicate& predicate) {
      return std::ranges::any_of(predicate.parameters, [](Sort sort) {
        return sort.is_data() && sort.datatype->shape == Shape::Tree;
      });
    });
  }

  void learn(Effort effort) {
    advance([&](std::size_t, Goal& goal) {
      std::erase_if(goal.open, [&](OpenCase& open) { return settle(open, effort, goal); });
    });
  }

  void ask_spacer() {
    if (std::ranges::count(options_.without, View::Spacer) > 0) return;
    advance([&](std::size_t, Goal& goal) {
      std::vector<Clause> cases;
      for (const OpenCase& open : goal.open) cases.push_back(open.clause);
      const auto limit =
          std::min(longest_spacer_run, std::chrono::duration_cast<std::chrono::milliseconds>(
                                           (options_.deadline - Clock::now()) / 4));
      learn_from_spacer(system_, learner_.graph, cases, limit, checker_);
      std::erase_if(goal.open,
                    [&](OpenCase& open) { return settle(open, Effort::Everything, goal); });
    });
  }

  void induct(Reach reach) {
    if (std::ranges::count(options_.without, View::Induction) > 0) return;
    if (goals_.empty()) return;
    if (!inductor_ || !inductor_->is_current()) {
      auto fresh = std::make_unique<Inductor>(normal_, learner_, checker_, options_.for_search());
      if (!inductor_ || !inductor_->catch_up(*fresh)) inductor_ = std::move(fresh);
    }
    prove_settled_lemmas(*inductor_);
    advance([&](std::size_t position, Goal& goal) {
      if (auto proof = inductor_->prove(position, reach)) goal = {{}, std::move(*proof), true};
    });
  }

  /// A lemma that invariants have settled must be proved by induction too, to be of use there.
  void prove_settled_lemmas(Inductor& inductor) const {
    for (const std::size_t lemma : options_.lemmas) {
      if (!goals_.contains(lemma)) inductor.prove(lemma, budget::brief);
    }
  }

  /// Prepares what to report if the time runs out.
  void advise() {
    if (!options_.minimise || goals_.empty()) return;
    std::vector<std::size_t> open_lemmas;
    for (auto& [position, goal] : goals_) {
      if (options_.lemmas.contains(position)) open_lemmas.push_back(position);
      Advice advice = inductor_ ? inductor_->advice_on(position) : Advice();
      advice.follows_from = goal.advice.follows_from;
      if (advice.stuck) goal.advice = std::move(advice);
    }
    if (inductor_ && !open_lemmas.empty()) see_what_would_follow(open_lemmas);
    show_what_is_relevant();
    advance([](std::size_t, Goal&) {});
  }

  void see_what_would_follow(const std::vector<std::size_t>& open_lemmas) {
    Inductor supposing(normal_, learner_, checker_, options_.for_search());
    prove_settled_lemmas(supposing);
    for (auto& [position, goal] : goals_) {
      if (!options_.lemmas.contains(position) && goal.advice.follows_from.empty())
        goal.advice.follows_from = supposing.would_follow(position, open_lemmas, budget::brief);
    }
  }

  /// The lemmas that were proved for the open goals, and the invariants of the calls in the cases
  /// where these stick.
  void show_what_is_relevant() {
    std::set<PredicateId> called;
    for (const auto& [position, goal] : goals_) {
      if (!goal.advice.stuck) {
        for (const Atom& atom : goal.open.front().clause.body) called.insert(atom.predicate);
        continue;
      }
      for (const Term& term : subterms({claim_of(*goal.advice.stuck)})) {
        if (is_application(term)) called.insert(term.predicate());
      }
    }
    shown_ = choose_what_to_show(called, inductor_ ? inductor_->lemmas() : std::vector<TheoremId>(),
                                 learner_.modes, options_.explain, checker_);
    is_proving_ = false;
    for (auto* shown : {&shown_.relevant, &shown_.others})
      std::erase_if(*shown, [&](TheoremId id) { return !ledger().enter(id); });
    is_proving_ = true;
  }

  /// Takes one step on each goal that is still open, and reports.
  void advance(const std::function<void(std::size_t, Goal&)>& step) {
    if (goals_.empty()) return;
    for (auto& [position, goal] : goals_) {
      if (!goal.open.empty()) step(position, goal);
      if (!goal.open.empty()) continue;
      const bool accepted = ledger().enter_goal(position, goal.sketch);
      has_lost_a_goal_ = has_lost_a_goal_ || !accepted;
      Progress news;
      news.result.goals = {{.clause = position,
                            .verdict = accepted ? Verdict::Sat : Verdict::Unknown,
                            .by_induction = goal.by_induction,
                            .rejected = !accepted}};
      report_(std::move(news));
    }
    std::erase_if(goals_, [](const auto& entry) { return entry.second.open.empty(); });
    Progress progress = findings(shown_.relevant);
    for (const TheoremId id : shown_.others)
      progress.result.other_lemmas.push_back(*checker_.theorems[id].lemma);
    for (const auto& [position, goal] : goals_) {
      progress.result.goals.push_back(
          {.clause = position, .stuck = goal.open.front().clause, .advice = goal.advice});
    }
    report_(std::move(progress));
  }

  Ledger& ledger() {
    const auto outline = [this](TheoremId id) {
      const Clock::time_point now = Clock::now();
      if (options_.minimise && is_proving_)
        minimise_proof(id, ledger_->needed(), checker_, now + (options_.deadline - now) / 8);
      return checker_.outline(id, system_);
    };
    if (!ledger_)
      ledger_.emplace(given_, checker_.theorems, outline, checker_.theory.context(),
                      options_.minimise);
    return *ledger_;
  }

  bool settle(OpenCase& open, Effort effort, Goal& goal) {
    if (open.general) {
      learn_for(open.general->clause, effort);
      if (checker_.rule_out(open.general->clause, open.general->refutation.theorem)) {
        goal.sketch.instances.push_back(open.general->refutation);
        return true;
      }
    }
    const auto by = [&](TheoremId refutation) {
      goal.sketch.instances.push_back({refutation, open.clause.pedigree->sources});
      return true;
    };
    const auto directly = [&] { return settle_directly(open, effort) && by(open.refutation); };
    const auto by_calls = [&] {
      return open.view && effort > Effort::Patterns && !learner_.seems_exact(open.view->link) &&
             settle_by_calls(*open.view, effort) && by(open.view->refutation);
    };
    // Where a failure shows no pattern, the calls that lead to it are the better hope.
    if (open.view && !has_equation(open.view->link)) return by_calls() || directly();
    return directly() || by_calls();
  }

  [[nodiscard]] bool has_equation(PredicateId predicate) const {
    return std::ranges::any_of(checker_.invariants(predicate), [&](TheoremId id) {
      return checker_.theorems[id].claim.is(Op::Equal);
    });
  }

  bool settle_directly(OpenCase& open, Effort effort) {
    learn_for(open.clause, effort);
    if (open.failed_with == checker_.invariants().size()) return false;
    open.failed_with = checker_.invariants().size();
    return checker_.rule_out(open.clause, open.refutation);
  }

  bool settle_by_calls(const CallView& view, Effort effort) {
    for (std::size_t i = 0; i < view.goals.size(); ++i) {
      learn_for(view.goals[i], effort);
      if (!checker_.rule_out(view.goals[i], view.awaited[i])) return false;
    }
    return true;
  }

  void learn_for(const Clause& goal, Effort effort) {
    for (const std::size_t component : learner_.graph.needed_by(goal))
      learner_.learn(component, effort);
  }

  Lemma for_reader(const Lemma& lemma) {
    if (lemma.view != View::Induction || !options_.minimise) return lemma;
    const auto [plain, grounds] = inductor_->in_own_words(lemma);
    return std::ranges::all_of(grounds, [&](TheoremId id) { return ledger().enter(id); }) ? plain
                                                                                          : lemma;
  }

  Progress findings(const std::vector<TheoremId>& theorems) {
    Progress progress{.result = {}, .has_lemmas = true};
    Result& result = progress.result;
    result.predicates = given_.predicates;
    for (const kernel::DefinePredicates& added : checker_.theorems.definitions)
      std::ranges::copy(added.predicates, std::back_inserter(result.predicates));
    if (inductor_) result.inputs = inductor_->inputs();
    const auto is_accepted = [&](TheoremId id) { return ledger().enter(id); };
    for (const TheoremId id : with_glosses(theorems, checker_, is_accepted)) {
      const Theorem& theorem = checker_.theorems[id];
      if (theorem.lemma && !theorem.restates_a_goal)
        result.lemmas.push_back(for_reader(*theorem.lemma));
    }
    result.rejections = learner_.rejections;
    result.statistics = {{"samples", learner_.sample_count()},
                         {"lemmas", checker_.invariants().size()},
                         {"smt_checks", checker_.theory.smt_checks()},
                         {"rejected_proofs", ledger_ ? ledger_->rejections() : 0}};
    return progress;
  }

  void finish() {
    if (!goals_.empty() || has_lost_a_goal_) return;
    const std::set<TheoremId> used = ledger().used_by_goals();
    Progress progress = findings({used.begin(), used.end()});
    if (options_.explain) progress.result.arguments = arguments_of(used, checker_);
    if (options_.certificate)
      progress.result.certificate = write_certificate(given_, ledger().proof());
    if (options_.proof) progress.result.proof = write_proof(given_, ledger().proof());
    progress.is_final = true;
    report_(std::move(progress));
  }

  const ClauseSystem& given_;
  const Options& options_;
  const Reporter& report_;
  Goals goals_;  // those still open
  Checker checker_;
  DerivedSystem normal_;
  DerivedSystem system_;
  Learner learner_;
  std::unique_ptr<Inductor> inductor_;
  std::optional<Ledger> ledger_;  // made on demand, as Z3 is
  bool is_proving_ = true;
  bool has_lost_a_goal_ = false;
  Shown shown_;
};

}  // namespace

void prove_goals(const ClauseSystem& system, const std::vector<std::size_t>& goals,
                 const Options& options, const Reporter& report) {
  Prover(system, goals, options, report).run();
}

}  // namespace mlverify::solver
