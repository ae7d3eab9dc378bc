#include "solver/induct/tableau.hpp"

#include <algorithm>
#include <utility>

#include "solver/induct/splits.hpp"
#include "solver/induct/unfold.hpp"
#include "solver/logic/build.hpp"
#include "solver/prove/discharge.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t symbols_in_a_case = 250;
constexpr int deepest_split = 12;
constexpr int gamble_budget = 4;
constexpr int unfoldings_for_each_case = 600;
constexpr std::size_t most_unfolded_atoms = 24;
constexpr std::size_t most_instances = 70;
constexpr int matching_rounds = 3;

struct Case {
  Simplifier simplifier;
  Terms facts;
  Terms to_split{};  // the variables that the induction is on
  Terms parts{};
  Terms unfolded{};
  int depth = 0;
  int gambled = 0;
};

/// A case with all that the lemmas and hypotheses add to it.
struct Saturated {
  Simplifier simplifier;
  Terms facts;
  std::vector<Instance> instances{};
  Terms hypotheses{};
};

bool speaks_of_elements(const Term& formula) {
  return contains(formula, Op::Count) || contains(formula, Op::Sorted) ||
         contains(formula, Op::Sum);
}

class Tableau {
 public:
  Tableau(const Hypothesis& goal, const std::vector<Hypothesis>& hypotheses,
          const std::vector<Usable>& lemmas, const Definitions& definitions, Checker& checker,
          int most_cases)
      : goal_(goal),
        hypotheses_(hypotheses),
        lemmas_(lemmas),
        definitions_(definitions),
        checker_(checker),
        most_cases_(most_cases),
        claim_(checker.theorems[goal.theorem].claim),
        names_(Terms(claim_.variable_bound())) {}

  Attempt run() {
    const auto unfolder = [this](const Term& term, Simplifier& simplifier) {
      if (!term.is(Op::Call) || --fuel_ < 0) return Term();
      return unfold_call(term, definitions_, simplifier, notes_);
    };
    Case root{Simplifier(notes_.terms, unfolder), {negation(claim_)}};
    for (const Term& term : goal_.measure ? subterms({goal_.measure}) : Terms()) {
      if ((term.is(Op::Length) || term.is(Op::Size) || term.is(Op::Cells)) &&
          term[0].is(Op::Variable))
        root.to_split.push_back(term[0]);
    }
    std::optional<Sketch> proof = close(std::move(root));
    if (!proof) return {std::nullopt, std::move(stuck_), cases_};
    return {names_(std::move(*proof)), {}, cases_};
  }

 private:
  std::optional<Sketch> close(Case current) {
    notes_ = {};
    if (++cases_ > most_cases_) return std::nullopt;
    fuel_ = unfoldings_for_each_case;
    simplify(current.facts, current.unfolded, current.simplifier);
    if (std::ranges::any_of(current.facts, &Term::is_false)) return take_notes();
    while (!current.to_split.empty()) {
      const Term subject = current.simplifier.rewrite(current.to_split.back());
      current.to_split.pop_back();
      if (subject.is(Op::Variable)) return close_by_cases(current, {subject, 0}, take_notes());
    }
    std::optional<Split> split =
        choose_split(current.facts, claim_.variable_bound(), definitions_, current.simplifier);
    // While calls wait for a split the theory seldom succeeds; it is asked now and then all the
    // same, since it may show that the case cannot occur.
    if (split && split->cost == 0 && current.depth < 2)
      return close_by_cases(current, *split, take_notes());

    Sketch own = take_notes();
    Saturated full = saturate(current);
    if (is_refuted(full)) {
      own.add(take_notes());
      return own;
    }
    if (!split || split->cost > 1) {
      std::optional<Split> other =
          choose_split(full.facts, claim_.variable_bound(), definitions_, full.simplifier);
      if (other && (!split || other->cost + 1 < split->cost))
        split = Split{other->subject, other->cost + 1};
    }
    const bool may_split =
        split && current.depth < deepest_split && current.gambled + split->cost <= gamble_budget;
    if (may_split) {
      if (auto proof = close_by_cases(current, *split, std::move(own))) return proof;
    }
    if (!split || split->cost > 0) stuck_.insert(stuck_.begin(), {current.facts, full.hypotheses});
    return std::nullopt;
  }

  Sketch take_notes() { return std::exchange(notes_, {}); }

  std::optional<Sketch> close_by_cases(const Case& current, const Split& split, Sketch sketch) {
    const auto close_with = [&](const Term& assumption, const Term& fact, const Terms& parts) {
      Case next = current;
      next.facts.insert(next.facts.begin(), fact);
      next.parts.insert(next.parts.end(), parts.begin(), parts.end());
      ++next.depth;
      next.gambled += split.cost;
      std::optional<Sketch> inner = close(std::move(next));
      if (inner) sketch.cases.push_back({assumption, std::move(*inner)});
      return inner.has_value();
    };
    const Term& subject = split.subject;
    if (subject.sort().is_bool()) {
      const Term denial = negation(subject);
      if (!close_with(subject, subject, {}) || !close_with(denial, denial, {})) return std::nullopt;
      return sketch;
    }
    std::vector<const Constructor*> order;
    for (const Constructor& constructor : subject.sort().datatype->constructors)
      order.push_back(&constructor);
    // The general case goes first: if it is stuck, its lemma also serves for the special ones.
    std::ranges::stable_sort(order, std::greater{},
                             [](const Constructor* c) { return c->fields.size(); });
    for (const Constructor* constructor : order) {
      Terms parts;
      const Term spelled_out = equal(subject, spell_out(*constructor, subject, parts));
      const Term test({Op::Is, Sort::boolean(), 0, constructor}, {subject});
      if (!close_with(test, spelled_out, parts)) return std::nullopt;
    }
    return sketch;
  }

  Term spell_out(const Constructor& constructor, const Term& subject, Terms& parts) {
    Terms fields;
    for (const Field& field : constructor.fields) {
      const Term part = select(constructor, fields.size(), subject);
      fields.push_back(field.sort.is_record() ? spell_out(*field.sort.datatype->base, part, parts)
                                              : parts.emplace_back(name_for(part, names_)));
    }
    return construct(constructor, std::move(fields));
  }

  /// Simplifies, and unfolds each atom whose inputs have chosen its branches.
  void simplify(Terms& facts, Terms& unfolded, Simplifier& simplifier) {
    for (bool again = true; again;) {
      simplifier.forget_facts();
      facts = simplifier.absorb(std::move(facts));
      again = false;
      for (Term& atom : unfolded) atom = with_simplified_arguments(atom, simplifier);
      for (const Term& atom : subterms(facts)) {
        if (!atom.is(Op::Holds) || unfolded.size() >= most_unfolded_atoms ||
            std::ranges::count(unfolded, atom) > 0)
          continue;
        if (definitions_.at(atom.predicate()).is_total) continue;
        const Examination examination = examine(atom, definitions_, simplifier);
        if (examination.is_blocked_on_inputs) continue;
        std::ranges::copy(unfold_atom(atom, examination, definitions_, names_, notes_),
                          std::back_inserter(facts));
        unfolded.push_back(atom);
        again = true;
      }
    }
  }

  static Term with_simplified_arguments(const Term& atom, Simplifier& simplifier) {
    Terms arguments;
    for (const Term& argument : atom.arguments()) arguments.push_back(simplifier.rewrite(argument));
    return {atom.symbol(), std::move(arguments)};
  }

  Saturated saturate(const Case& current) {
    Saturated full{current.simplifier, current.facts};
    Terms unfolded = current.unfolded;
    Terms parts = current.parts;
    for (int round = 0; round < matching_rounds; ++round) {
      const std::size_t known = full.instances.size();
      const Ground ground(full.facts);
      const auto use = [&](const std::vector<Instance>& instances, bool is_hypothesis) {
        for (const Instance& instance : instances) {
          if (full.instances.size() == most_instances ||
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
      for (const Hypothesis& hypothesis : hypotheses_) {
        use(hypothesis_instances(hypothesis, goal_, parts, checker_.theorems, ground,
                                 full.simplifier),
            true);
      }
      for (const Usable& lemma : lemmas_)
        use(lemma_instances(lemma, checker_.theorems, ground), false);
      if (full.instances.size() == known) break;
      simplify(full.facts, unfolded, full.simplifier);
    }
    return full;
  }

  bool is_refuted(const Saturated& full) {
    Obligation rest{
        .facts = full.facts,
        .hypotheses = invariant_instances(subterms(full.facts), definitions_, checker_)};
    // Invariants about elements are costly, and of no use to a case that speaks of none.
    if (!speaks_of_elements(conjunction(full.facts))) {
      std::erase_if(rest.hypotheses, [&](const Instance& h) {
        return speaks_of_elements(checker_.theorems[h.theorem].claim);
      });
    }
    const std::uint64_t checks = checker_.theory.smt_checks();
    const bool refuted = discharge(rest, checker_.theorems, checker_.theory);
    const std::size_t bulk = conjunction(full.facts).weight() / symbols_in_a_case;
    cases_ += static_cast<int>((checker_.theory.smt_checks() - checks + 2) * (1 + 2 * bulk) / 3);
    if (!refuted) return false;
    notes_.add({full.instances});
    notes_.add(sketch_with_calls(rest, definitions_, checker_.theorems));
    return true;
  }

  const Hypothesis& goal_;
  const std::vector<Hypothesis>& hypotheses_;
  const std::vector<Usable>& lemmas_;
  const Definitions& definitions_;
  Checker& checker_;
  int most_cases_;
  Term claim_;
  Renaming names_;  // what each variable that is not the claim's stands for
  int cases_ = 0;
  int fuel_ = 0;
  Sketch notes_;  // the reasons for the steps taken since they were last collected
  std::vector<Stuck> stuck_;
};

}  // namespace

Attempt attempt_proof(const Hypothesis& goal, const std::vector<Hypothesis>& hypotheses,
                      const std::vector<Usable>& lemmas, const Definitions& definitions,
                      Checker& checker, int most_cases) {
  return Tableau(goal, hypotheses, lemmas, definitions, checker, most_cases).run();
}

}  // namespace mlverify::solver
