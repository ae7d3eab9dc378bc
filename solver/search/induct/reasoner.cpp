// Within one case, everything is a quantifier-free formula in which calls are uninterpreted. Their
// definitions, the lemmas and the hypotheses come in as instances, as in Suter, Koksal and Kuncak's
// Leon. Instances are true whichever are chosen, so only the theory's refutation counts. If it
// finds a model instead, the literals that the model makes true are the stuck case.
#include "solver/search/induct/reasoner.hpp"

#include <algorithm>
#include <utility>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/check/discharge.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/implicant.hpp"
#include "solver/search/induct/splits.hpp"

namespace mlverify::solver {
namespace {

bool speaks_of_elements(const Term& formula) {
  return contains(formula, Op::Count) || contains(formula, Op::Sorted) ||
         contains(formula, Op::Sum) || contains(formula, Op::Last);
}

bool is_about_numbers(const Term& condition) {
  const Term& atom = condition.is(Op::Not) ? condition[0] : condition;
  return (atom.is(Op::LessEqual) || atom.is(Op::Equal)) && atom[0].sort().is_int();
}

/// With `all a && all b` for `all (a @ b)` where a lemma says so, a model points at one part.
Terms with_tests_distributed(Terms facts, const Saturated& full, const Theorems& theorems) {
  TermMap<Term> images;
  for (const Instance& instance : full.instances) {
    const Term fact = formula_of(instance, theorems);
    for (const std::size_t side : {0, 1}) {
      if (fact.is(Op::Equal) && fact[side].is(Op::Call) && fact[side].sort().is_bool() &&
          std::ranges::count(fact[side].arguments(), Op::Append, &Term::op) > 0 &&
          !contains(fact[1 - side], fact[side]))
        images[fact[side]] = fact[1 - side];
    }
  }
  for (std::size_t pass = 0; pass < std::min<std::size_t>(images.size(), 4); ++pass) {
    for (Term& fact : facts) fact = replace(fact, images);
  }
  return facts;
}

}  // namespace

Reasoner::Reasoner(const Hypothesis& goal, const std::vector<Hypothesis>& hypotheses,
                   const std::vector<Usable>& lemmas, const Definitions& definitions,
                   Checker& checker)
    : names(Terms(checker.theorems[goal.theorem].claim.variable_bound())),
      goal_(goal),
      hypotheses_(hypotheses),
      lemmas_(lemmas),
      definitions_(definitions),
      checker_(checker),
      claim_(checker.theorems[goal.theorem].claim) {}

Case Reasoner::first_case() {
  const auto unfolder = [this](const Term& term, Simplifier& simplifier) {
    if (!term.is(Op::Call) || --fuel_ < 0) return Term();
    ++unfoldings;
    Term result = unfold_call(term, definitions_, simplifier, notes_);
    if (result && !has_constructor(term)) vanished_.push_back(term);
    return result;
  };
  Case first{Simplifier(notes_.terms, unfolder), {negation(claim_)}};
  std::ranges::copy_if(subterms({claim_}), std::back_inserter(first.own), is_application);
  return first;
}

void Reasoner::take_up(Case& current) {
  notes_ = {};
  fuel_ = budget::unfoldings_for_each_case;
  vanished_.clear();
  simplify(current);
  std::ranges::move(vanished_, std::back_inserter(current.vanished));
}

Sketch Reasoner::take_notes() { return std::exchange(notes_, {}); }

/// Simplifies, and unfolds each atom that is due.
void Reasoner::simplify(Case& current) {
  Simplifier& simplifier = current.simplifier;
  for (bool again = true; again;) {
    simplifier.forget_facts();
    current.facts = simplifier.absorb(std::move(current.facts));
    again = false;
    for (Terms* applications : {&current.unfolded, &current.opened, &current.own}) {
      for (Term& application : *applications)
        application = simplifier.rewrite_arguments(application);
    }
    for (const Term& atom : subterms(current.facts)) {
      if (!atom.is(Op::Holds) || current.unfolded.size() >= budget::most_unfolded_atoms ||
          std::ranges::count(current.unfolded, atom) > 0 ||
          definitions_.at(atom.predicate()).is_total)
        continue;
      // An atom does not simplify itself, but it has simplified its copy in `unfolded`.
      if (std::ranges::count(current.unfolded, simplifier.rewrite_arguments(atom)) > 0) continue;
      const Examination examination = examine(atom, definitions_, simplifier);
      if (!is_due(atom, examination, current)) continue;
      const Terms ways =
          unfold_atom(atom, examination, definitions_,
                      goal_.measure && contains(goal_.measure, Op::Depth), names, notes_);
      // They come first, as they decide the other calls.
      current.facts.insert(current.facts.begin(), ways.begin(), ways.end());
      current.unfolded.push_back(atom);
      if (definitions_.at(atom.predicate()).is_recursive) current.opened.push_back(atom);
      again = true;
    }
  }
}

bool Reasoner::is_due(const Term& atom, const Examination& examination, const Case& current) const {
  // A failure that may come about in many ways is best looked at way by way.
  const bool has_many_ways = examination.is_under_way && examination.live.size() > 2 &&
                             !is_definedness(atom) && std::ranges::count(current.facts, atom) > 0;
  if (examination.is_blocked_on_inputs && !has_many_ways) return false;
  if (!definitions_.at(atom.predicate()).is_recursive || std::ranges::count(current.own, atom) > 0)
    return true;
  return examination.is_under_way && !is_unrolling(atom, current.opened, current.own, definitions_);
}

Terms Reasoner::vanished_from(const Case& current, Simplifier& simplifier) const {
  Terms calls;
  for (const Term& call : lemmas_.empty() ? Terms() : current.vanished) {
    if (Term now = simplifier.rewrite_arguments(call); !has_constructor(now))
      calls.push_back(std::move(now));
  }
  if (current.depth == 0) calls.push_back(claim_);
  return calls;
}

Saturated Reasoner::saturate(const Case& current) {
  Saturated full{current};
  for (const Instance& instance : current.inherited) {
    full.instances.push_back(instance);
    full.facts.push_back(formula_of(instance, checker_.theorems));
  }
  if (!current.inherited.empty()) simplify(full);
  bool has_new_lemmas = false;
  for (int round = 0; round < budget::matching_rounds; ++round) {
    if (round >= budget::sure_matching_rounds && full.instances.size() > budget::few_instances)
      break;
    const std::size_t known = full.instances.size();
    Ground ground(full.facts);
    const auto use = [&](const std::vector<Instance>& instances, bool is_hypothesis) {
      for (const Instance& instance : instances) {
        if (full.instances.size() == budget::most_lemma_instances ||
            std::ranges::count(full.instances, instance) > 0)
          continue;
        full.instances.push_back(instance);
        full.facts.push_back(formula_of(instance, checker_.theorems));
        if (is_hypothesis && round == 0) {
          full.hypotheses.push_back(full.simplifier.rewrite(
              formula_of({instance.theorem, instance.values}, checker_.theorems)));
        }
      }
    };
    // A hypothesis that only matches its own instances would go on for ever.
    for (const Hypothesis& hypothesis : hypotheses_) {
      if (round >= budget::sure_matching_rounds && !has_new_lemmas) break;
      use(hypothesis_instances(hypothesis, goal_, current.parts, checker_.theorems, definitions_,
                               ground, full.simplifier),
          true);
    }
    if (const Terms counts = counts_of_ends(ground.terms); !counts.empty()) ground.include(counts);
    if (round == 0) ground.include(vanished_from(current, full.simplifier));
    const std::size_t before_lemmas = full.instances.size();
    for (const Usable& lemma : lemmas_)
      use(lemma_instances(lemma, checker_.theorems, ground), false);
    has_new_lemmas = full.instances.size() > before_lemmas;
    if (full.instances.size() == known) break;
    simplify(full);
  }
  return full;
}

/// Leaves it to the theory to find out which branch of a call applies, if that depends on
/// numbers or on the result of another call.
void Reasoner::state_branches(Saturated& full) {
  std::size_t calls = 0;
  for (const Term& call : subterms(full.facts)) {
    if (!call.is(Op::Call) || calls == budget::most_opened_calls) continue;
    const Definition& definition = definitions_.at(call.predicate());
    const Examination examination = examine(call, definitions_, full.simplifier);
    if (!definition.is_total || !examination.blocker) continue;
    const bool waits_for_a_call = examination.is_under_way && has_application(examination.blocker);
    const bool is_half_done = examination.is_under_way && !call.sort().is_data();
    if (!waits_for_a_call && !is_half_done && !is_about_numbers(examination.blocker)) continue;
    ++calls;
    for (const Branch& branch : definition.branches) {
      const Instance& equation =
          notes_.instances.emplace_back(Instance{branch.equation, definition.arguments_of(call)});
      full.facts.push_back(
          simplified(Renaming(equation.values)(checker_.theorems[branch.equation].statement)));
    }
  }
}

bool Reasoner::is_refuted(Saturated& full, int rounds, Stuck& stuck) {
  state_branches(full);
  Obligation rest{.facts = full.facts,
                  .hypotheses = invariant_instances(subterms(full.facts), definitions_, checker_)};
  // Invariants about elements are costly, and of no use to a case that speaks of none.
  if (!speaks_of_elements(conjunction(full.facts))) {
    std::erase_if(rest.hypotheses, [&](const Instance& h) {
      return speaks_of_elements(checker_.theorems[h.theorem].claim);
    });
  }
  const Theory::Scope scope(checker_.theory);
  assume_premises(rest, checker_.theorems, checker_.theory);
  const Answer answer = conclude(rest, checker_.theorems, checker_.theory, rounds);
  if (answer == Answer::Sat) {
    Simplifier simplifier = full.simplifier;
    simplifier.forget_facts();
    const auto is_true = [&](const Term& f) {
      return checker_.theory.truth(simplifier.rewrite(f));
    };
    stuck.facts =
        implicant(with_tests_distributed(std::move(stuck.facts), full, checker_.theorems), is_true);
    std::erase_if(stuck.hypotheses, std::not_fn(is_true));
    stuck.hypotheses = implicant(stuck.hypotheses, is_true);
  }
  if (answer != Answer::Unsat) return false;
  notes_.add({full.instances});
  notes_.add(sketch_with_calls(rest, definitions_, checker_.theorems));
  return true;
}

Terms expanded(Terms facts, const Saturated& full, Simplifier simplifier) {
  TermMap<Term> images;
  for (const Term& fact : full.facts) {
    const std::optional<std::size_t> side = side_to_expand(fact);
    if (side && std::ranges::count(facts, fact) == 0) images[fact[*side]] = fact[1 - *side];
  }
  if (images.empty()) return facts;
  Terms result;
  for (const Term& fact : facts) {
    std::ranges::copy(conjuncts(replace(fact, images)), std::back_inserter(result));
  }
  simplifier.forget_facts();
  result = simplifier.absorb(std::move(result));
  return std::ranges::any_of(result, &Term::is_false) ? facts : result;
}

}  // namespace mlverify::solver
