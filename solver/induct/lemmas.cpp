#include "solver/induct/lemmas.hpp"

#include <algorithm>

#include "solver/induct/generalise.hpp"
#include "solver/induct/totality.hpp"
#include "solver/logic/build.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_measures = 4;
constexpr std::size_t stuck_cases_of_an_attempt = 2;
constexpr int most_lemmas_for_a_claim = 6;
constexpr int cases_of_a_short_attempt = 100;
constexpr int work_at_depth_zero = 200;  // in cases of the tableau

/// A claim in the form in which it reads best: atoms and conditions that imply one fact.
Lemma lemma_of(const Term& claim) {
  Terms denial = conjuncts(negation(claim));
  const auto conclusion = std::ranges::max_element(denial, {}, [](const Term& fact) {
    return std::tuple(!fact.is(Op::Holds), has_application(fact), fact.is(Op::Not), fact.weight());
  });
  if (conclusion == denial.end()) return {{}, boolean(true), claim, View::Induction};
  const Term fact = negation(*conclusion);
  denial.erase(conclusion);
  return {{}, conjunction(denial), fact, View::Induction};
}

}  // namespace

std::optional<std::vector<TheoremId>> LemmaSearch::prove(const Terms& claims, int depth) {
  std::vector<TheoremId> theorems;
  for (const Term& claim : claims) theorems.push_back(theorem_for(claim));
  for (const Term& claim : claims) settled_.insert(claim);
  work_left_ = work_at_depth_zero << (2 * depth);
  if (!prove_theorems(theorems, depth)) return std::nullopt;
  for (const TheoremId id : theorems)
    lemmas_.push_back({id, triggers_of(checker_.theorems[id].claim)});
  return theorems;
}

bool LemmaSearch::prove_theorems(const std::vector<TheoremId>& theorems, int depth) {
  for (int found = 0; found <= most_lemmas_for_a_claim; ++found) {
    std::vector<Stuck> stuck;
    if (try_inductions(theorems, stuck)) return true;
    if (depth == 0 || work_left_ < 0) return false;
    Terms tried;
    const auto proves_one = [&](const Terms& conjectures) {
      tried.insert(tried.end(), conjectures.begin(), conjectures.end());
      return std::ranges::any_of(conjectures,
                                 [&](const Term& c) { return prove_lemma(c, depth - 1); });
    };
    const Term& claim = checker_.theorems[theorems[0]].claim;
    if (std::ranges::none_of(stuck,
                             [&](const Stuck& s) {
                               return work_left_ >= 0 && proves_one(generalisations(s, tester_));
                             }) &&
        std::ranges::none_of(stuck, [&](const Stuck& s) {
          return work_left_ >= 0 && proves_one(explorer_.equations_for(s, claim));
        })) {
      return std::ranges::any_of(tried, [&](const Term& c) { return prove_with(theorems, c); });
    }
  }
  return false;
}

/// Claims about mutually recursive functions need each other as hypotheses.
bool LemmaSearch::prove_with(std::vector<TheoremId> theorems, const Term& conjecture) {
  const Term& claim = checker_.theorems[theorems[0]].claim;
  const auto calls = [](const Term& formula, PredicateId id) {
    return std::ranges::any_of(subterms({formula}), [&](const Term& t) {
      return is_application(t) && t.predicate() == id;
    });
  };
  const bool has_partner = std::ranges::any_of(subterms({conjecture}), [&](const Term& term) {
    if (!is_application(term) || calls(claim, term.predicate())) return false;
    return std::ranges::any_of(
        definitions_.at(term.predicate()).branches, [&](const Branch& branch) {
          return std::ranges::any_of(
              branch.recursion, [&](const Term& inner) { return calls(claim, inner.predicate()); });
        });
  });
  if (!has_partner || work_left_ < 0 || settled_.contains(conjecture)) return false;
  theorems.push_back(theorem_for(conjecture));
  std::vector<Stuck> unused;
  if (!try_inductions(theorems, unused)) return false;
  settled_.insert(conjecture);
  lemmas_.push_back({theorems.back(), triggers_of(conjecture)});
  return true;
}

bool LemmaSearch::prove_lemma(const Term& conjecture, int depth) {
  if (work_left_ < 0) return false;
  const auto failed = failed_depth_.find(conjecture);
  if ((failed != failed_depth_.end() && failed->second >= depth) ||
      !settled_.insert(conjecture).second)
    return false;
  const TheoremId theorem = theorem_for(conjecture);
  const std::vector<Terms> triggers = triggers_of(conjecture);
  // What follows without induction would only slow the other proofs down.
  if (triggers.empty() || attempt_proof({theorem, {}}, {}, lemmas_, definitions_, checker_,
                                        cases_of_a_short_attempt / 4)
                              .proof)
    return false;
  if (prove_theorems({theorem}, depth)) {
    lemmas_.push_back({theorem, triggers});
    return true;
  }
  settled_.erase(conjecture);
  if (work_left_ >= 0) failed_depth_[conjecture] = depth;
  return false;
}

bool LemmaSearch::try_inductions(const std::vector<TheoremId>& theorems,
                                 std::vector<Stuck>& stuck) {
  std::vector<Terms> measures;
  for (const TheoremId id : theorems) measures.push_back(measures_for(checker_.theorems[id].claim));
  const std::size_t choices = std::ranges::max(measures, {}, &Terms::size).size();
  for (std::size_t choice = 0; choice < choices && work_left_ >= 0; ++choice) {
    std::vector<Hypothesis> goals;
    for (std::size_t i = 0; i < theorems.size(); ++i)
      goals.push_back({theorems[i], measures[i][choice % measures[i].size()]});
    if (try_induction(goals, stuck)) return true;
  }
  return false;
}

bool LemmaSearch::try_induction(const std::vector<Hypothesis>& goals, std::vector<Stuck>& stuck) {
  std::vector<Sketch> proofs;
  for (const Hypothesis& goal : goals) {
    Attempt attempt = attempt_proof(goal, goals, lemmas_, definitions_, checker_,
                                    std::max(cases_of_a_short_attempt, work_left_ / 4));
    work_left_ -= attempt.cases;
    if (!attempt.proof) {
      attempt.stuck.resize(std::min(attempt.stuck.size(), stuck_cases_of_an_attempt));
      std::ranges::move(attempt.stuck, std::back_inserter(stuck));
      return false;
    }
    proofs.push_back(std::move(*attempt.proof));
  }
  const auto first_new = std::ranges::find_if(
      goals, [&](const Hypothesis& goal) { return !proved_.contains(goal.theorem); });
  const std::optional<TheoremId> induction =
      first_new == goals.end() ? std::nullopt : std::optional(first_new->theorem);
  for (std::size_t i = 0; i < goals.size(); ++i) {
    // A theorem keeps its first proof. A later one may use lemmas that rest on the theorem.
    if (!proved_.insert(goals[i].theorem).second) continue;
    Theorem& theorem = checker_.theorems[goals[i].theorem];
    theorem.sketch = std::move(proofs[i]);
    theorem.measure = {goals[i].measure};
    theorem.induction = induction;
  }
  return true;
}

TheoremId LemmaSearch::theorem_for(const Term& claim) {
  if (!theorems_.contains(claim)) theorems_[claim] = checker_.theorems.add(lemma_of(claim));
  return theorems_[claim];
}

/// What the claim's calls recur on, the most popular first; then the sizes of its other variables.
Terms LemmaSearch::measures_for(const Term& claim) const {
  std::vector<std::pair<Term, int>> votes;
  const auto vote = [&](const Term& measure, int weight) {
    const auto known = std::ranges::find(votes, measure, &std::pair<Term, int>::first);
    if (measure.variable_bound() == 0) return;
    if (known == votes.end()) {
      votes.emplace_back(measure, weight);
    } else {
      known->second += weight;
    }
  };
  for (const Term& term : subterms({claim})) {
    if (term.is(Op::Variable) && term.sort().is_recursive()) vote(structural_size(term), 0);
    if (term.is(Op::Append) && term[0].is(Op::Variable)) vote(length(term[0]), 1);
    if (!is_application(term) || !definitions_.at(term.predicate()).is_recursive) continue;
    const Definition& definition = definitions_.at(term.predicate());
    const Terms arguments = definition.arguments_of(term);
    const bool is_innermost =
        std::ranges::none_of(inputs_of(arguments, definition.mode), has_application);
    if (term.is(Op::Holds)) vote(definition.depth(arguments), is_innermost ? 3 : 0);
    for (const Term& measure : substitute(definition.measures, arguments)) {
      if (!has_application(measure)) vote(measure, 4);
    }
    if (definition.measures.size() > 1 && is_innermost)
      vote(add(substitute(definition.measures, arguments)), 5);
  }
  std::ranges::stable_sort(votes, std::greater{}, &std::pair<Term, int>::second);
  Terms measures;
  for (const auto& [measure, weight] : votes) {
    if (measures.size() < most_measures) measures.push_back(measure);
  }
  return measures.empty() ? Terms{number(0)} : measures;
}

}  // namespace mlverify::solver
