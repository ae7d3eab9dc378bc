// The search for one lemma that helps a stuck claim. Each guesser in turn is asked for conjectures,
// and each of these gets a plain induction at once, which is cheap. Those that fail are kept: they
// may prove each other, and the more promising ones get a search for lemmas of their own.
#include <algorithm>
#include <span>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/guess/comparisons.hpp"
#include "solver/search/induct/guess/generalise.hpp"
#include "solver/search/induct/guess/indexes.hpp"
#include "solver/search/induct/guess/memberships.hpp"
#include "solver/search/induct/guess/variants.hpp"
#include "solver/search/induct/lemmas.hpp"

namespace mlverify::solver {
namespace {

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

/// An equation of numbers with no cases and no premise is seldom a coincidence.
Terms plain_sums(Terms claims) {
  std::erase_if(claims, [](const Term& claim) {
    return !claim.is(Op::Equal) || !claim[0].sort().is_int() || contains(claim, Op::Ite);
  });
  return claims;
}

bool relates_results_of_one_call(const Term& claim) {
  std::set<std::pair<PredicateId, Terms>> calls;
  return std::ranges::any_of(subterms({claim}), [&](const Term& term) {
    return term.is(Op::Call) && !calls.emplace(term.predicate(), term.arguments()).second;
  });
}

/// Whether a claim says which value a witness has. The tests may agree, but nothing defines that.
bool is_about_a_choice(const Term& claim, const Definitions& definitions) {
  return std::ranges::any_of(outermost_applications(claim), [&](const Term& call) {
    return definitions.at(call.predicate()).sought &&
           std::ranges::none_of(subterms({claim}), [&](const Term& lookup) {
             return lookup.is(Op::Count) && lookup[0] == call;
           });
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

class LemmaSearch::Inquiry {
 public:
  Inquiry(LemmaSearch& search, const Terms& claims, int depth)
      : search_(search),
        library_(search.library_),
        laboratory_(search.laboratory_),
        claims_(claims),
        claim_(claims[0]),
        depth_(depth),
        is_goal_(search.under_way_.size() == claims.size()),
        stuck_(library_.stuck_cases(claims)) {
    Terms roots{claim_};
    for (const Stuck& one : stuck_) roots = joined(std::move(roots), one.facts);
    own_terms_ = subterms(roots);
    for (const Stuck& one : stuck_) roots = joined(std::move(roots), one.terms);
    terms_ = subterms(joined(std::move(roots), counts_of_ends(own_terms_)));
  }

  /// The guessers whose conjectures are most often of use come first.
  bool run() {
    for (const Term& formula : comparisons_of_lookups(terms_, laboratory_)) {
      search_.invent_comparison(formula);
      if (formula.is(Op::Equal) &&
          proves_one(congruences(search_.invented_[formula], own_terms_, laboratory_), likely_))
        return true;
    }
    if (is_goal_ && by_the_form_of_the_goal()) return true;
    if (by_learning()) return true;
    Terms& noted = search_.likely_for_[search_.under_way_[0]];
    for (const Term& conjecture : likely_) {
      if (!is_among(conjecture, noted)) noted.push_back(conjecture);
    }
    return together(likely_) || (is_goal_ && by_summaries(kept_properties(claim_, laboratory_))) ||
           with_help(promising()) || with_help(plain_sums(likely_)) ||
           (is_goal_ && depth_ > 0 && search_.invent_properties(claim_)) || by_wider_guessing() ||
           with_help(promising()) || with_help(lightest_first(joined(likely_, others_))) ||
           by_enumeration();
  }

 private:
  bool by_the_form_of_the_goal() {
    if (search_.helped_.insert(claim_).second) {
      Terms open;
      if (proves_one(for_any_result(claim_, laboratory_), open) || with_help(open, 1) ||
          proves_one(search_.offered_, open) || together(open))
        return true;
    }
    bool has_meaning = false;  // which is of use only with both its directions
    for (const Conjecture& direction : search_.characterise(terms_)) {
      Terms open;
      has_meaning = proves_one({direction}, open) || with_help(open, 1) || has_meaning;
    }
    if (has_meaning) return true;
    // No summary says how one result of a loop goes with the others, or what it does to an array.
    if ((relates_results_of_one_call(claim_) || goes_over_an_array(claim_, laboratory_)) &&
        (proves_one(search_.on_reached_states(claim_), likely_) || with_help(likely_)))
      return true;
    return search_.on_results_.contains(claim_) &&
           proves_one(search_.on_results_[claim_], of_inventions_);
  }

  bool by_learning() {
    return proves_one(cuts_at_indexes(terms_, laboratory_), likely_) ||
           proves_one(seams(terms_, laboratory_), likely_) ||
           proves_one(on_one_side(claim_, laboratory_), likely_) ||
           proves_one(from_any_common_start(claim_, laboratory_), likely_) ||
           by_summaries(subjects_in(own_terms_)) || by_trivial_calls() ||
           by_summaries(subjects_in(terms_)) ||
           proves_one(search_.on_reached_states(claim_), likely_) ||
           proves_one(memberships(own_terms_, laboratory_), others_) ||
           by_summaries(last_rounds(claim_, laboratory_.definitions)) ||
           proves_one(monotonicities(terms_, laboratory_), likely_);
  }

  bool by_wider_guessing() {
    const Definitions& definitions = laboratory_.definitions;
    return from_each_case([&](const Stuck& one) { return equal_calls(one, laboratory_); }) ||
           by_summaries(observations_of(subterms({claim_}), laboratory_)) || together(likely_) ||
           from_each_case(
               [&](const Stuck& one) { return generalisations(one, claim_, laboratory_); }) ||
           by_summaries(further_subjects(terms_, definitions)) ||
           (is_goal_ && proves_one(from_the_end(claim_, definitions), likely_)) ||
           together(likely_) || together(others_);
  }

  bool by_enumeration() {
    return from_each_case(
               [&](const Stuck& one) { return search_.explorer_.equations_for(one, claim_); }) ||
           together(others_) || with_help(others_);
  }

  /// What a loop makes of a part of an array is no equation.
  std::vector<Versions> subjects_in(const Terms& terms) {
    std::vector<Versions> subjects = subjects_among(terms, laboratory_.definitions);
    std::erase_if(subjects, [&](const Versions& versions) {
      return goes_over_an_array(versions[0], laboratory_);
    });
    return subjects;
  }

  bool by_summaries(const std::vector<Versions>& subjects) {
    // After a lemma, the claim is tried again as soon as that is cheaper than going on.
    const int enough = library_.left.work - library_.work_lost_on(claims_);
    bool has_lemma = false;
    for (const Versions& subject :
         std::span(subjects).first(std::min(subjects.size(), budget::most_subjects))) {
      if (library_.left.work < (has_lemma ? enough : 0)) break;
      has_lemma = proves_one(search_.summaries(subject), likely_) || has_lemma;
    }
    return has_lemma;
  }

  /// They are quick to prove, and a case often needs several.
  bool by_trivial_calls() {
    bool has_lemma = false;
    for (const Stuck& one : stuck_) {
      for (const Term& claim : library_.left.work < 0 ? Terms() : trivial_calls(one, laboratory_))
        has_lemma = proves_one({{claim}}, others_) || has_lemma;
    }
    return has_lemma;
  }

  bool from_each_case(const std::function<Terms(const Stuck&)>& guesser) {
    return std::ranges::any_of(stuck_, [&](const Stuck& one) {
      return library_.left.work >= 0 && !one.facts.empty() &&
             proves_one(plain(guesser(one)), others_);
    });
  }

  /// True once one is proved by a plain induction. Those that fail are added to `open`.
  bool proves_one(const Conjectures& conjectures, Terms& open) {
    search_.pay_for_tests();
    for (const Conjecture& conjecture : conjectures) {
      const Term& claim = conjecture.claim;
      if (conjecture.special_case) general_.insert(claim);
      if (is_about_a_choice(claim, laboratory_.definitions)) continue;
      if (library_.left.work < 0 || library_.is_proved(claim) ||
          search_.needless_.contains(claim) || is_among(claim, search_.under_way_) ||
          is_among(claim, open))
        continue;
      // What follows without induction would only slow the other proofs down.
      if (!library_.state(conjecture, claim_) ||
          (!search_.given_up_.contains(claim) && !conjecture.special_case &&
           !conjecture.is_a_hint && library_.follows(claim))) {
        search_.needless_.insert(claim);
      } else if (search_.prove_lemma(claim, 0)) {
        return true;
      } else {
        open.push_back(claim);
      }
    }
    return false;
  }

  bool together(const Terms& open) {
    return !open.empty() && library_.prove_some_together(joined(claims_, open));
  }

  /// A few conjectures that would prove one of the claim's cases between them, and those that give
  /// the claim.
  Terms promising() {
    Terms general;
    Terms needed;
    for (const Term& claim : joined(likely_, of_inventions_))
      (general_.contains(claim) ? general : needed).push_back(claim);
    for (const Term& one : needed.empty() ? Terms() : cases_of(claim_, stuck_)) {
      if (library_.left.work < 0 || !library_.would_follow(one, needed)) continue;
      for (std::size_t i = needed.size(); i-- > 0 && needed.size() > 1;) {
        Terms fewer = needed;
        fewer.erase(fewer.begin() + static_cast<std::ptrdiff_t>(i));
        if (library_.would_follow(one, fewer)) needed = std::move(fewer);
      }
      return joined(std::move(needed), general);
    }
    return general;
  }

  /// Looks for lemmas for each conjecture, with half of the work, since any may be a dead end.
  bool with_help(const Terms& open, int further_depth = 0) {
    const std::size_t known = library_.size();
    const int depth = depth_ + further_depth;
    return depth > 0 && std::ranges::any_of(open, [&](const Term& claim) {
             const int kept = std::max(library_.left.work, 0) / 2;
             library_.left.work -= kept;
             const bool is_proved = search_.prove_lemma(claim, depth);
             library_.left.work += kept;
             return is_proved || library_.size() > known;
           });
  }

  LemmaSearch& search_;
  Library& library_;
  Laboratory& laboratory_;
  const Terms& claims_;
  const Term& claim_;
  int depth_;
  bool is_goal_;
  std::vector<Stuck> stuck_;
  Terms own_terms_;  // of the claim and its stuck cases
  Terms terms_;      // with those that hypotheses and lemmas bring in
  TermSet general_;  // the conjectures that give the claim

  // The conjectures that a plain induction has not proved.
  Terms likely_;
  Terms others_;
  Terms of_inventions_;  // which are worth a search only if they are seen to help
};

bool LemmaSearch::find_lemma(const Terms& claims, int depth) {
  return Inquiry(*this, claims, depth).run();
}

}  // namespace mlverify::solver
