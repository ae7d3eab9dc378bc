// Lemmas are used by instances, as an SMT solver uses quantified formulas: each has triggers, and a
// case gets the instances at which these match. A lemma is accepted only after those that it uses,
// so there is no cycle. Claims about one recursion are also tried together, dropping any that
// fails, as Flanagan and Leino's Houdini does for invariants. A failure is remembered, and the
// claim is not tried again until there is more work or a lemma that matches one of its stuck cases.
#include "solver/search/induct/library.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/measures.hpp"

namespace mlverify::solver {
namespace {

std::vector<Terms> other_triggers(const Term& claim, const Term& subject) {
  std::vector<Terms> triggers;
  for (const Term& call : outermost_applications(claim)) {
    if (call != subject && variables_of(call).size() == variables_of(claim).size())
      triggers.push_back({call});
  }
  return triggers;
}

bool has_first_state(const Term& claim, const Definitions& definitions) {
  return std::ranges::any_of(subterms({claim}), [&](const Term& call) {
    if (!call.is(Op::Call)) return false;
    const std::vector<Role> roles = roles_in(call, definitions);
    for (std::size_t i = 0; i < roles.size(); ++i) {
      if (roles[i] != Role::Fixed && call[i].is_value()) return true;
    }
    return false;
  });
}

}  // namespace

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

Library::Entry& Library::entry(const Term& claim) {
  if (const auto known = entries_.find(claim); known != entries_.end()) return known->second;
  return entries_[claim] = {{checker_.theorems.add(lemma_of(claim)), triggers_of(claim)}};
}

bool Library::state(const Conjecture& conjecture, const Term& made_for) {
  const bool is_new = !entries_.contains(conjecture.claim);
  Usable& usable = entry(conjecture.claim).usable;
  if (is_new) checker_.theorems[usable.theorem].lemma->table = conjecture.table;
  if (is_new && conjecture.subject) {
    Terms patterns = outermost_applications(conjecture.subject);
    if (is_application(conjecture.subject) || conjecture.subject.is(Op::Count))
      patterns = {conjecture.subject};
    if (conjecture.companion) patterns.push_back(conjecture.companion);
    usable.triggers = {patterns};
    // A case may have taken the observed result apart, and with it the subject.
    for (const Term& part : conjecture.subject.arguments()) {
      const Term& result = part.is(Op::Select) ? part[0] : part;
      const std::size_t own = conjecture.claim.variable_bound();
      if (result.is(Op::Call) && result.sort().is_data() &&
          variables_of(result).size() == variables_of(conjecture.claim).size())
        usable.triggers.push_back(
            {Term({Op::Equal, Sort::boolean()}, {result, variable(own, result.sort())})});
    }
    // Arithmetic hides a subject such as `f (2 * n)`, so the other side must call for the lemma.
    if (contains(conjecture.subject, Op::Multiply) &&
        std::ranges::none_of(conjecture.subject.arguments(), is_nonlinear))
      usable.quotient_triggers = other_triggers(conjecture.claim, conjecture.subject);
  }
  if (conjecture.special_case && conjecture.special_case->empty())
    checker_.theorems[usable.theorem].restates_a_goal = true;
  if (is_new && conjecture.special_case)
    entry(made_for).instance_of.emplace_back(conjecture.claim, *conjecture.special_case);
  return !usable.triggers.empty() || conjecture.special_case;
}

bool Library::is_proved(const Term& claim) const {
  const auto known = entries_.find(claim);
  return known != entries_.end() && known->second.is_proved;
}

Attempt Library::attempt_without_induction(const Term& claim, int work) {
  Attempt found =
      attempt_proof({theorem_for(claim), {}}, {}, lemmas_, definitions_, checker_, {work, 0});
  left.work -= found.work;
  return found;
}

void Library::add(const Term& claim, Sketch proof, std::vector<Terms> triggers) {
  entry(claim).usable.triggers = std::move(triggers);
  accept(claim, std::move(proof));
}

void Library::add_gloss(PredicateId invented, const Term& claim) {
  std::optional<Sketch> proof =
      attempt_without_induction(claim, budget::work_of_a_short_attempt).proof;
  if (!proof) return;
  checker_.theorems[theorem_for(claim)].sketch = std::move(*proof);
  checker_.glosses[invented].push_back(theorem_for(claim));
}

bool Library::follows(const Term& claim) {
  return attempt_without_induction(claim, budget::work_of_a_glance).proof.has_value();
}

bool Library::would_follow(const Term& claim, const Terms& conjectures) {
  for (const Term& conjecture : conjectures)
    lemmas_.insert(lemmas_.begin(), entry(conjecture).usable);
  const bool does_follow =
      attempt_without_induction(claim, 2 * budget::work_of_a_glance).proof.has_value();
  lemmas_.erase(lemmas_.begin(), lemmas_.begin() + std::ssize(conjectures));
  return does_follow;
}

/// The best measure gets a third of what is left, and the others must leave some for lemmas.
int Library::work_of_an_attempt(std::size_t choice) const {
  return std::max(budget::work_of_a_short_attempt, left.work / (choice == 0 ? 3 : 8));
}

/// Whether there is neither more time than at the failure, nor a new lemma about the same calls.
bool Library::is_still_hopeless(const Failure& failure, const Terms& claims) const {
  if (failure.work > 0 && work_of_an_attempt() > 2 * failure.work) return false;
  if (left.gambles > failure.gambles) return false;
  if (failure.lemmas == lemmas_.size()) return true;
  Terms roots = claims;
  for (const Stuck& one : failure.stuck)
    roots.insert(roots.end(), one.terms.begin(), one.terms.end());
  const Ground ground(roots);
  return !failure.stuck.empty() &&
         std::none_of(lemmas_.begin() + static_cast<std::ptrdiff_t>(failure.lemmas), lemmas_.end(),
                      [&](const Usable& lemma) {
                        return !lemma_instances(lemma, checker_.theorems, ground).empty();
                      });
}

bool Library::prove(const Terms& claims) {
  if (std::ranges::all_of(claims, std::bind_front(&Library::is_proved, this))) return true;
  if (claims.size() == 1 && prove_as_instance(claims[0])) return true;
  const Term key = conjunction(claims);
  if (failures_.contains(key) && is_still_hopeless(failures_[key], claims)) return false;
  std::vector<Terms> options;
  for (const Term& claim : claims) options.push_back(measures_for(claim, definitions_, true));
  const std::size_t likely =
      left.gambles > 2 ? SIZE_MAX : measures_for(claims[0], definitions_, false).size();
  const std::size_t choices = std::ranges::max(options, {}, &Terms::size).size();
  Failure failure{lemmas_.size(), left.gambles};
  Terms met;
  const bool is_goal = checker_.theorems[theorem_for(claims[0])].restates_a_goal;
  const bool has_new_lemmas = failures_.contains(key) || (is_goal && !lemmas_.empty());
  if (claims.size() == 1 && has_new_lemmas) {  // they may be enough
    Attempt plain = attempt_without_induction(
        claims[0], is_goal ? budget::work_of_a_short_attempt / 2 : budget::work_of_a_glance);
    if (plain.proof) {
      accept(claims[0], std::move(*plain.proof));
      return true;
    }
    if (!plain.stuck.empty()) met = plain.stuck[0].terms;
  }
  // An induction on the first state of a loop seldom does more than show where it sticks.
  const bool is_long_shot = !failures_.contains(key) && has_first_state(claims[0], definitions_);
  for (std::size_t choice = 0; choice < choices; ++choice) {
    if (left.work < 0) {
      failure.work = 1;
      break;
    }
    Terms measures;
    for (const Terms& own : options) measures.push_back(own[choice % own.size()]);
    if (choice < likely) {
      const int work = is_long_shot ? budget::work_of_a_short_attempt : work_of_an_attempt(choice);
      if (!attempt(claims, measures, {work, left.gambles}, failure)) return true;
    } else if (Failure minor;
               !attempt(claims, measures, {2 * budget::work_of_a_glance, 0}, minor)) {
      return true;
    }
  }
  if (!met.empty()) failure.stuck.push_back({{}, {}, met});
  failures_[key] = std::move(failure);
  return false;
}

void Library::forget_failures() {
  for (auto& [claims, failure] : failures_) failure.gambles = -1;
  failed_groups_.clear();
}

void Library::inherit(const Library& old, const std::function<bool(const Term&)>& is_wanted) {
  std::set<TheoremId> taken;
  for (const auto& [claim, known] : old.entries_) {
    if (!known.is_proved || !is_wanted(claim)) continue;
    entries_[claim] = {known.usable, true};
    taken.insert(known.usable.theorem);
  }
  std::ranges::copy_if(old.lemmas_, std::back_inserter(lemmas_),
                       [&](const Usable& lemma) { return taken.contains(lemma.theorem); });
}

bool Library::prove_as_instance(const Term& claim) {
  for (const auto& [general, values] : entry(claim).instance_of) {
    if (!is_proved(general)) continue;
    const std::vector<Usable> given{{theorem_for(general), {}, {}, values}};
    Attempt found = attempt_proof({theorem_for(claim), {}}, {}, given, definitions_, checker_,
                                  {budget::work_of_a_short_attempt, 1});
    left.work -= found.work;
    if (!found.proof) continue;
    accept(claim, std::move(*found.proof));
    // A claim with fewer premises serves wherever this one would.
    if (values.empty() && !entry(general).usable.triggers.empty()) lemmas_.pop_back();
    return true;
  }
  return false;
}

void Library::accept(const Term& claim, Sketch proof) {
  Entry& own = entry(claim);
  own.is_proved = true;
  checker_.theorems[own.usable.theorem].sketch = std::move(proof);
  lemmas_.push_back(own.usable);
}

const std::vector<Stuck>& Library::stuck_cases(const Terms& claims) const {
  return failures_.at(conjunction(claims)).stuck;
}

int Library::work_lost_on(const Terms& claims) const {
  return failures_.at(conjunction(claims)).work_lost;
}

bool Library::prove_some_together(const Terms& claims) {
  for (Terms group : groups_by_recursion(claims, definitions_)) {
    group.resize(std::min(group.size(), budget::largest_group));
    const Term key = conjunction(group);
    if (failed_groups_.contains(key) && is_still_hopeless(failed_groups_[key], group)) continue;
    Failure failure{lemmas_.size(), left.gambles};
    while (group.size() > 1 && left.work >= 0) {
      Terms measures;
      for (const Term& claim : group) measures.push_back(measure_of_producer(claim, definitions_));
      const std::optional<std::size_t> lost =
          attempt(group, measures, {work_of_an_attempt(), left.gambles}, failure);
      if (!lost) return true;
      group.erase(group.begin() + static_cast<std::ptrdiff_t>(*lost));
    }
    if (left.work >= 0) failed_groups_[key] = std::move(failure);
  }
  return false;
}

std::optional<std::size_t> Library::attempt(const Terms& claims, const Terms& measures,
                                            Allowance allowance, Failure& failure) {
  std::vector<Hypothesis> goals;
  for (const Term& claim : claims) goals.push_back({theorem_for(claim), measures[goals.size()]});
  if (goals.size() == 1)
    goals[0].tie_breakers = tie_breakers_for(claims[0], measures[0], definitions_);
  std::vector<Sketch> proofs;
  for (const Hypothesis& goal : goals) {
    Attempt found = attempt_proof(goal, goals, lemmas_, definitions_, checker_, allowance);
    left.work -= found.work;
    if (!found.proof) {
      failure.work_lost += found.work;
      if (found.work > allowance.work) failure.work = std::max(failure.work, allowance.work);
      found.stuck.resize(std::min(found.stuck.size(), budget::stuck_cases_of_an_attempt));
      std::ranges::move(found.stuck, std::back_inserter(failure.stuck));
      return proofs.size();
    }
    proofs.push_back(std::move(*found.proof));
  }
  std::optional<TheoremId> induction;
  for (std::size_t i = 0; i < goals.size(); ++i) {
    // A theorem keeps its first proof. A later one may use lemmas that rest on the theorem.
    if (is_proved(claims[i])) continue;
    accept(claims[i], std::move(proofs[i]));
    if (!induction) induction = goals[i].theorem;
    Theorem& theorem = checker_.theorems[goals[i].theorem];
    theorem.measure = goals[i].tie_breakers;
    theorem.measure.insert(theorem.measure.begin(), goals[i].measure);
    theorem.induction = induction;
  }
  return std::nullopt;
}

}  // namespace mlverify::solver
