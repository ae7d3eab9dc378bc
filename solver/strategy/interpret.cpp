#include "solver/strategy/interpret.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/check/minimise.hpp"
#include "solver/deduce/simplify/inline.hpp"
#include "solver/strategy/cases.hpp"

namespace mlverify::solver {
namespace {

bool are_alike(const Clause& a, const Clause& b) {
  return a.head == b.head && a.body == b.body && a.constraint == b.constraint;
}

class Interpreter {
 public:
  explicit Interpreter(const ClauseSystem& given)
      : normal_(derive(given, checker_.theorems)),
        system_(inline_predicates(normal_, checker_.theorems)),
        graph_(system_) {}

  std::optional<Interpretation> run(const Result& result,
                                    std::chrono::steady_clock::time_point tidy_until) {
    if (!inlining_is_complete()) return std::nullopt;
    // As the prover does, so that the predicates get the numbers that its lemmas use.
    const std::vector<GoalCase> goals = add_goal_cases(
        system_, [](std::size_t) { return true; }, checker_.theorems);
    establish(result.lemmas);
    if (!std::ranges::all_of(goals, [&](const GoalCase& goal) { return settle(goal); }))
      return std::nullopt;
    gather_needed(tidy_until);
    return interpretation();
  }

 private:
  /// A predicate that is inlined in some clauses and still recursive would need two meanings.
  bool inlining_is_complete() {
    const auto is_recursive = [&](PredicateId id) { return graph_.is_recursive(id); };
    return std::ranges::equal(system_.clauses,
                              inline_predicates(normal_, is_recursive, checker_.theorems).clauses,
                              are_alike);
  }

  void establish(std::vector<Lemma> lemmas) {
    std::erase_if(lemmas, [&](const Lemma& lemma) {
      if (lemma.view == View::Induction || lemma.atoms.size() != 1) return true;
      const Atom& atom = lemma.atoms[0];
      return atom.predicate >= system_.predicates.size() ||
             atom.arguments != formal_parameters(system_.predicates[atom.predicate]);
    });
    std::set<PredicateId> subjects;
    for (const Lemma& lemma : lemmas) subjects.insert(lemma.atoms[0].predicate);
    std::vector<const Clause*> clauses;
    for (const Clause& clause : system_.clauses) {
      if (clause.head && subjects.contains(clause.head->predicate)) clauses.push_back(&clause);
    }
    checker_.establish(lemmas, clauses);
  }

  bool rule_out(const Clause& goal) {
    const TheoremId refutation = state_goal(goal, checker_.theorems);
    if (!checker_.rule_out(goal, refutation)) return false;
    needed_.insert(refutation);
    return true;
  }

  bool settle(const GoalCase& goal) {
    if (rule_out(goal.clause)) return true;
    for (PredicateId id = goal.first_helper; id < goal.end_of_helpers; ++id) helpers_.push_back(id);
    return goal.view &&
           std::ranges::all_of(goal.view->goals, [&](const Clause& one) { return rule_out(one); });
  }

  void gather_needed(std::chrono::steady_clock::time_point tidy_until) {
    for (std::vector pending(needed_.begin(), needed_.end()); !pending.empty();) {
      const TheoremId id = pending.back();
      pending.pop_back();
      minimise_proof(id, needed_, checker_, tidy_until);
      for (const Obligation& obligation : checker_.obligations[id]) {
        for (const Instance& hypothesis : obligation.hypotheses) {
          if (needed_.insert(hypothesis.theorem).second) pending.push_back(hypothesis.theorem);
        }
      }
    }
  }

  [[nodiscard]] Meaning by_invariants(PredicateId id) const {
    Meaning meaning{id};
    for (const TheoremId invariant : checker_.invariants(id)) {
      if (needed_.contains(invariant)) meaning.facts.push_back(checker_.theorems[invariant].claim);
    }
    const Terms parameters = formal_parameters(system_.predicates[id]);
    for (const PredicateId helper : helpers_) {
      if (system_.predicates[helper].called == id)
        meaning.facts.push_back(negation(holds({helper, parameters})));
    }
    return meaning;
  }

  [[nodiscard]] Meaning by_clauses(PredicateId id) const {
    std::vector<Clause> cases;
    for (const std::size_t index : graph_.clauses_of[id]) cases.push_back(system_.clauses[index]);
    return {id, {}, std::move(cases)};
  }

  [[nodiscard]] Interpretation interpretation() const {
    Interpretation model{system_.predicates};
    for (const PredicateId helper : helpers_) model.meanings.push_back(by_invariants(helper));
    for (const Component& component : graph_.components) {
      for (const PredicateId id : component.predicates)
        model.meanings.push_back(component.recursive ? by_invariants(id) : by_clauses(id));
    }
    return model;
  }

  Checker checker_;
  DerivedSystem normal_;
  DerivedSystem system_;
  Dependencies graph_;  // from before the views were added
  std::set<TheoremId> needed_;
  std::vector<PredicateId> helpers_;  // of the views that a goal needs
};

}  // namespace

std::optional<Interpretation> interpret(const ClauseSystem& system, const Result& result,
                                        std::chrono::steady_clock::time_point tidy_until) {
  return Interpreter(system).run(result, tidy_until);
}

}  // namespace mlverify::solver
