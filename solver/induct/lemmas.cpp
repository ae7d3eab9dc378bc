// A claim that gets stuck asks each guesser in turn for conjectures, until one of them is proved.
// Then the claim is tried again. A conjecture is proved in the same way, with one level less.
#include "solver/induct/lemmas.hpp"

#include <algorithm>
#include <climits>
#include <span>

#include "solver/induct/guess/generalise.hpp"
#include "solver/induct/guess/indexes.hpp"
#include "solver/induct/guess/notions.hpp"
#include "solver/induct/guess/reached.hpp"
#include "solver/induct/guess/variants.hpp"
#include "solver/logic/build.hpp"

namespace mlverify::solver {
namespace {

constexpr int most_rounds_for_a_claim = 12;
constexpr std::size_t most_subjects = 8;
constexpr std::size_t last_trials = 1500;
constexpr int work_of_a_table = 2;
constexpr std::uint64_t test_steps_in_a_unit = 2500;

Conjectures plain(const Terms& claims) {
  Conjectures conjectures;
  for (const Term& claim : claims) conjectures.push_back({claim});
  return conjectures;
}

Terms joined(Terms claims, const Terms& more) {
  claims.insert(claims.end(), more.begin(), more.end());
  return claims;
}

Terms lightest_first(Terms claims) {
  std::ranges::stable_sort(claims, {}, &Term::weight);
  return claims;
}

bool relates_results_of_one_call(const Term& claim) {
  std::set<std::pair<PredicateId, Terms>> calls;
  return std::ranges::any_of(subterms({claim}), [&](const Term& term) {
    return term.is(Op::Call) && !calls.emplace(term.predicate(), term.arguments()).second;
  });
}

/// What it would be a step forward to prove: the claim as it is, or a case where it is stuck.
Terms cases_of(const Term& claim, const std::vector<Stuck>& stuck) {
  Terms cases{claim};
  for (const Stuck& one : stuck) {
    Terms facts = joined(one.facts, one.hypotheses);
    std::erase_if(facts, [](const Term& fact) { return contains(fact, Op::Depth); });
    if (!facts.empty()) cases.push_back(negation(conjunction(facts)));
  }
  return cases;
}

/// Whether one of the others has the same literals, but for the numbering of the variables.
bool is_among(const Term& claim, const Terms& others) {
  const auto outline = [](const Term& formula) {
    Terms anonymous(formula.variable_bound());
    for (const Term& unknown : variables_of(formula)) {
      // A variable is known by the first place in a call that it has.
      std::size_t name = SIZE_MAX;
      for (const Term& call : subterms({formula})) {
        const auto place = std::ranges::find(call.arguments(), unknown);
        if (is_application(call) && place != call.arguments().end())
          name = std::min(name, 16 * call.predicate() + (place - call.arguments().begin()));
      }
      anonymous[unknown.index()] =
          variable(name == SIZE_MAX ? unknown.index() : name + 64, unknown.sort());
    }
    Terms literals = conjuncts(negation(substitute(formula, anonymous)));
    std::sort(literals.begin(), literals.end());
    return std::pair(literals, variables_of(formula).size());
  };
  return std::ranges::count(others, outline(claim), outline) > 0;
}

}  // namespace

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
  return prove_claims(claims, reach.depth);
}

void LemmaSearch::study_goal(const Term& claim) {
  laboratory_.observers.add_goal(claim);
  for (const Sort sort : laboratory_.observers.names()) laboratory_.tester.use_few(sort);
  const Terms facts = conjuncts(negation(claim));
  for (const Term& term : subterms({claim})) {
    if (!term.sort().is_recursive() || !(term.is(Op::Variable) || term.is(Op::Call))) continue;
    const Term unknown = term.is(Op::Variable) ? term : variable(0, term.sort());
    Terms properties =
        term.is(Op::Variable) ? facts : laboratory_.observers.properties_of({unknown});
    std::erase_if(properties, [&](const Term& fact) {
      return variables_of(fact) != Terms{unknown} || fact.is(Op::Not) || fact.is(Op::Holds) ||
             fact.weight() > 2;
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
           !laboratory_.tester.seem_contradictory(conjuncts(negation(conjecture)), last_trials);
  });
  return open;
}

bool LemmaSearch::prove_claims(const Terms& claims, int depth) {
  const std::size_t waiting = under_way_.size();
  under_way_.insert(under_way_.end(), claims.begin(), claims.end());
  bool is_proved = false;
  for (int round = 0; round <= most_rounds_for_a_claim; ++round) {
    is_proved = library_.prove(claims);
    if (is_proved || depth == 0 || library_.left.work < 0) break;
    if (!find_lemma(claims, depth - 1)) break;
  }
  under_way_.resize(waiting);
  return is_proved;
}

/// The guessers whose conjectures are most often of use come first.
bool LemmaSearch::find_lemma(const Terms& claims, int depth) {
  const Term& claim = claims[0];
  const std::vector<Stuck> stuck = library_.stuck_cases(claims);
  Terms roots{claim};
  for (const Stuck& one : stuck) roots.insert(roots.end(), one.facts.begin(), one.facts.end());
  const Terms plain_terms = subterms(roots);
  for (const Stuck& one : stuck) roots.insert(roots.end(), one.terms.begin(), one.terms.end());
  const Terms terms = subterms(roots);
  const Definitions& definitions = laboratory_.definitions;
  const bool is_goal = under_way_.size() == claims.size();

  for (const Term& formula : comparisons_of_lookups(terms, laboratory_)) invent_comparison(formula);

  const Terms cases = cases_of(claim, stuck);
  Terms of_inventions;  // which are worth a search only if they are seen to help
  Terms likely;
  Terms others;
  const auto from_each_case = [&](const auto& guesser) {
    return std::ranges::any_of(stuck, [&](const Stuck& one) {
      return library_.left.work >= 0 && !one.facts.empty() &&
             proves_one(plain(guesser(one)), claims, others);
    });
  };
  const auto subjects_in = [&](const Terms& some) {
    std::vector<Versions> subjects = subjects_among(some, definitions);
    // What a loop makes of a part of an array is no equation.
    std::erase_if(subjects, [&](const Versions& versions) {
      return goes_over_an_array(versions[0], laboratory_);
    });
    return subjects;
  };
  const auto summarised = [&](const std::vector<Versions>& some, Terms& open) {
    // After a lemma, the claim is tried again as soon as that is cheaper than going on.
    const int enough = library_.left.work - library_.work_lost_on(claims);
    bool has_lemma = false;
    for (const Versions& subject : std::span(some).first(std::min(some.size(), most_subjects))) {
      if (library_.left.work < (has_lemma ? enough : 0)) break;
      has_lemma = proves_one(summaries(subject), claims, open) || has_lemma;
    }
    return has_lemma;
  };
  const bool is_first = is_goal && helped_.insert(claim).second;
  if (is_first && (proves_one(for_any_result(claim, laboratory_), claims, likely) ||
                   proves_one_with_help(likely, depth + 1, 2)))
    return true;
  if (is_first && (proves_one(offered_, claims, likely) || proves_some_together(likely, claims)))
    return true;
  likely.clear();
  // No summary says how one result of a loop goes with the others, or what it does to an array.
  if (is_goal && (relates_results_of_one_call(claim) || goes_over_an_array(claim, laboratory_)) &&
      (proves_one(on_reached_states(claim), claims, likely) ||
       proves_one_with_help(likely, depth, 2)))
    return true;
  if (is_goal && on_results_.contains(claim) &&
      proves_one(on_results_[claim], claims, of_inventions))
    return true;
  if (proves_one(cuts_at_indexes(terms, laboratory_), claims, likely) ||
      proves_one(seams(terms, laboratory_), claims, likely))
    return true;
  if (summarised(subjects_in(plain_terms), likely) || proves_trivial_calls(stuck, claims, others) ||
      summarised(subjects_in(terms), likely) ||
      proves_one(on_reached_states(claim), claims, likely) ||
      proves_one(monotonicities(terms, laboratory_), claims, likely))
    return true;
  Terms& noted = likely_for_[under_way_[0]];
  for (const Term& conjecture : likely) {
    if (!is_among(conjecture, noted)) noted.push_back(conjecture);
  }
  return proves_some_together(likely, claims) ||
         proves_one_with_help(promising(joined(likely, of_inventions), cases), depth, 2) ||
         (is_goal && depth > 0 && invent_properties(claim)) ||
         summarised(observations_of(subterms({claim}), laboratory_), likely) ||
         proves_some_together(likely, claims) || from_each_case([&](const Stuck& one) {
           return generalisations(one, claim, laboratory_);
         }) ||
         summarised(further_subjects(terms, definitions), likely) ||
         (is_goal && proves_one(from_the_end(claim, definitions), claims, likely)) ||
         proves_some_together(likely, claims) || proves_some_together(others, claims) ||
         proves_one_with_help(promising(joined(likely, of_inventions), cases), depth, 2) ||
         proves_one_with_help(lightest_first(joined(likely, others)), depth, 2) ||
         from_each_case([&](const Stuck& one) { return explorer_.equations_for(one, claim); }) ||
         proves_some_together(others, claims) || proves_one_with_help(others, depth, 2);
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
  library_.left.work -= work_of_a_table * static_cast<int>(summariser_.tables - before);
  return found;
}

bool LemmaSearch::proves_one(const Conjectures& conjectures, const Terms& claims, Terms& open) {
  pay_for_tests();
  for (const Conjecture& conjecture : conjectures) {
    const Term& claim = conjecture.claim;
    if (conjecture.special_case) special_.insert(claim);
    if (library_.left.work < 0 || library_.is_proved(claim) || needless_.contains(claim) ||
        is_among(claim, under_way_) || is_among(claim, open))
      continue;
    // What follows without induction would only slow the other proofs down.
    if (!library_.state(conjecture, claims[0]) ||
        (!given_up_.contains(claim) && !conjecture.special_case && library_.follows(claim))) {
      needless_.insert(claim);
    } else if (prove_lemma(claim, 0)) {
      return true;
    } else {
      open.push_back(claim);
    }
  }
  return false;
}

/// They are quick to prove, and a case often needs several.
bool LemmaSearch::proves_trivial_calls(const std::vector<Stuck>& stuck, const Terms& claims,
                                       Terms& open) {
  bool has_lemma = false;
  for (const Stuck& one : stuck) {
    for (const Term& claim : library_.left.work < 0 ? Terms() : trivial_calls(one, laboratory_))
      has_lemma = proves_one({{claim}}, claims, open) || has_lemma;
  }
  return has_lemma;
}

bool LemmaSearch::proves_some_together(const Terms& open, const Terms& claims) {
  return !open.empty() && library_.prove_some_together(joined(claims, open));
}

/// The conjectures that give the claim, and a few that would prove one of its cases between them.
Terms LemmaSearch::promising(const Terms& open, const Terms& cases) {
  Terms found;
  Terms others;
  for (const Term& claim : open) (special_.contains(claim) ? found : others).push_back(claim);
  for (const Term& one : cases) {
    if (others.empty() || library_.left.work < 0 || !library_.would_follow(one, others)) continue;
    Terms needed = others;
    for (std::size_t i = needed.size(); i-- > 0 && needed.size() > 1;) {
      Terms fewer = needed;
      fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
      if (library_.would_follow(one, fewer)) needed = std::move(fewer);
    }
    found.insert(found.begin(), needed.begin(), needed.end());
    break;
  }
  return found;
}

/// Each conjecture gets one of so many `parts` of the work, since any may be a dead end.
bool LemmaSearch::proves_one_with_help(const Terms& open, int depth, int parts) {
  const std::size_t known = library_.size();
  return depth > 0 && std::ranges::any_of(open, [&](const Term& claim) {
           const int kept = std::max(library_.left.work, 0) / parts * (parts - 1);
           library_.left.work -= kept;
           const bool is_proved = prove_lemma(claim, depth);
           library_.left.work += kept;
           return is_proved || library_.size() > known;
         });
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
  const std::uint64_t units = (laboratory_.tester.steps() - paid_steps_) / test_steps_in_a_unit;
  library_.left.work -= static_cast<int>(units);
  paid_steps_ += units * test_steps_in_a_unit;
}

}  // namespace mlverify::solver
