// A claim that gets stuck asks for a lemma, and is then tried again. A conjecture is proved in the
// same way, with one level less. The failed proof says which lemma to look for, as in Ireland and
// Bundy's proof critics, so that few guesses are made; and each guess is tested first, so that
// nearly all attempts are on true claims. What is proved or has failed is kept for the next, longer
// search.
#include "solver/search/induct/lemmas.hpp"

#include <algorithm>
#include <climits>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/guess/generalise.hpp"
#include "solver/search/induct/guess/reached.hpp"
#include "solver/search/induct/guess/variants.hpp"

namespace mlverify::solver {

bool LemmaSearch::prove(const Terms& claims, Reach reach) {
  library_.left = reach.allowance;
  helped_.clear();
  std::ranges::for_each(claims, std::bind_front(&LemmaSearch::study_goal, this));
  if (claims.size() == 1 && leaner(claims[0]) != claims[0] &&
      !library_.prove({leaner(claims[0])})) {
    if (library_.prove(claims)) return true;
    // The tests may have missed the need for a premise, so some work is kept for the claim itself.
    const int kept = library_.left.work / 4;
    library_.left.work -= kept;
    prove_claims({leaner(claims[0])}, reach.depth);
    library_.left.work = std::max(library_.left.work, 0) + kept;
  }
  if (claims.size() == 1 && reach.depth > 0 && !library_.prove(claims) &&
      prove_as_sorted(claims[0], reach.depth))
    return true;
  return prove_claims(claims, reach.depth);
}

/// Two sorted lists are equal if they hold each element equally often, however they were made. This
/// gets half of the work.
bool LemmaSearch::prove_as_sorted(const Term& claim, int depth) {
  const std::optional<SortedPair> pair = as_sorted_pair(claim, laboratory_);
  if (!pair) return false;
  const int kept = std::max(library_.left.work, 0) / 2;
  library_.left.work -= kept;
  Sketch sketch{.axioms = {law_instance("sorted_unique", {pair->a, pair->b})}};
  Terms at_witness(claim.variable_bound());
  at_witness.push_back(witness(pair->a, pair->b));
  const bool is_proved = std::ranges::all_of(pair->parts, [&](const Term& part) {
    study_goal(part);
    sketch.instances.push_back({library_.theorem_for(part), at_witness});
    return prove_claims({part}, depth);
  });
  library_.left.work = std::max(library_.left.work, 0) + kept;
  if (is_proved) library_.add(claim, std::move(sketch), triggers_of(claim));
  return is_proved;
}

void LemmaSearch::study_goal(const Term& claim) {
  laboratory_.observers.add_goal(claim);
  for (const Sort sort : laboratory_.observers.names()) laboratory_.tester.use_few(sort);
  for (const auto& [id, definition] : laboratory_.definitions)
    laboratory_.tester.reach_the_limits_in(definition.body());
  const Terms facts = conjuncts(negation(claim));
  for (const Term& term : subterms({claim})) {
    if (!term.sort().is_recursive() || !(term.is(Op::Variable) || term.is(Op::Call))) continue;
    const Term unknown = term.is(Op::Variable) ? term : variable(0, term.sort());
    Terms properties =
        term.is(Op::Variable) ? facts : laboratory_.observers.properties_of({unknown});
    std::erase_if(properties, [&](const Term& fact) {
      return variables_of(fact) != Terms{unknown} || fact.is(Op::Not) || fact.is(Op::Holds) ||
             fact.weight() > (fact.is(Op::Equal) && fact[1].is_value() ? 4 : 2);
    });
    if (!properties.empty()) laboratory_.tester.favour(conjunction(properties));
  }
}

Term LemmaSearch::leaner(const Term& claim) {
  if (!leaner_.contains(claim)) {
    const Conjectures found = without_idle_premises(claim, laboratory_);
    leaner_[claim] = !found.empty() && library_.state(found[0], claim) ? found[0].claim : claim;
  }
  return leaner_[claim];
}

void LemmaSearch::forget_failures() {
  library_.forget_failures();
  given_up_.clear();
}

void LemmaSearch::offer(const Term& claim) {
  study_goal(claim);
  offered_.push_back({leaner(claim)});
}

Term LemmaSearch::stuck_case(const Term& claim) {
  const Terms claims{leaner(claim)};
  if (!library_.has_failed(claims)) return {};
  for (const Stuck& stuck : library_.stuck_cases(claims)) {
    if (!stuck.facts.empty()) return essence_of(stuck, laboratory_);
  }
  return {};
}

Terms LemmaSearch::unproved_for(const Term& claim) {
  Terms open = likely_for_[leaner(claim)];
  std::erase_if(open, [&](const Term& conjecture) {
    return library_.is_proved(conjecture) ||
           !laboratory_.tester.seem_contradictory(conjuncts(negation(conjecture)),
                                                  budget::last_trials);
  });
  return open;
}

bool LemmaSearch::prove_claims(const Terms& claims, int depth) {
  const std::size_t waiting = under_way_.size();
  under_way_.insert(under_way_.end(), claims.begin(), claims.end());
  bool is_proved = false;
  for (int round = 0; round <= budget::most_rounds_for_a_claim; ++round) {
    is_proved = library_.prove(claims);
    if (is_proved || depth == 0 || library_.left.work < 0) break;
    if (!find_lemma(claims, depth - 1)) break;
  }
  under_way_.resize(waiting);
  return is_proved;
}

Conjectures LemmaSearch::on_reached_states(const Term& claim) {
  if (!on_reached_states_.contains(claim) && library_.left.work >= 0) {
    on_reached_states_[claim] = claims_on_reached_states(claim, laboratory_);
    for (const Conjecture& general : on_reached_states_[claim]) on_reached_states_[general.claim];
  }
  return on_reached_states_.contains(claim) ? on_reached_states_[claim] : Conjectures();
}

Conjectures LemmaSearch::summaries(const Versions& subject) {
  const std::size_t before = summariser_.tables;
  Conjectures found = summariser_.about(subject);
  library_.left.work -= budget::work_of_a_table * static_cast<int>(summariser_.tables - before);
  return found;
}

bool LemmaSearch::prove_lemma(const Term& claim, int depth) {
  const auto failed = given_up_.find(claim);
  const bool is_hopeless = depth > 0 && failed != given_up_.end() &&
                           failed->second.depth >= depth &&
                           failed->second.allowance.work > library_.left.work / 2;
  if (library_.left.work < 0 || is_hopeless) return false;
  Reach reach{depth, library_.left};
  if (prove_claims({claim}, depth)) return true;
  if (library_.left.work >= 0) reach.allowance.work = INT_MAX;
  if (depth >= given_up_[claim].depth) given_up_[claim] = reach;
  return false;
}

void LemmaSearch::pay_for_tests() {
  const std::uint64_t units =
      (laboratory_.tester.steps() - paid_steps_) / budget::test_steps_in_a_unit;
  library_.left.work -= static_cast<int>(units);
  paid_steps_ += units * budget::test_steps_in_a_unit;
}

}  // namespace mlverify::solver
