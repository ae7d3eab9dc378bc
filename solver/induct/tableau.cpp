#include "solver/induct/tableau.hpp"

#include <algorithm>
#include <utility>

#include "solver/induct/define/parameters.hpp"
#include "solver/induct/implicant.hpp"
#include "solver/induct/measures.hpp"
#include "solver/induct/splits.hpp"
#include "solver/induct/unfold.hpp"
#include "solver/logic/build.hpp"
#include "solver/logic/polynomial.hpp"
#include "solver/prove/discharge.hpp"

namespace mlverify::solver {
namespace {

constexpr std::uint64_t steps_in_a_unit = 1000;
constexpr std::uint64_t steps_of_a_case = 150;
constexpr std::uint64_t steps_of_an_unfolding = 12;
constexpr int parts_for_gambles = 12;
constexpr int least_for_a_gamble = 15;
constexpr int deepest_split = 18;
constexpr int unfoldings_for_each_case = 600;
constexpr std::size_t most_unfolded_atoms = 24;
constexpr std::size_t most_opened_calls = 14;
constexpr std::size_t most_instances = 70;
constexpr std::size_t few_instances = 20;
constexpr int sure_matching_rounds = 3;
constexpr int matching_rounds = 5;

struct Case {
  Simplifier simplifier;
  Terms facts;
  Terms to_split{};  // the variables that the induction is on
  Term driver{};     // the call whose recursion the induction follows, until it is unfolded
  Terms parts{};
  Terms unfolded{};
  Terms vanished{};  // calls that have been unfolded, but that a lemma may be about
  Terms opened{};    // see Prices
  Terms own{};
  int depth = 0;
  int gambled = 0;
  int last_work = 0;  // at which the case is given up
};

/// A case with all that the lemmas and hypotheses add to it.
struct Saturated : Case {
  std::vector<Instance> instances{};
  Terms hypotheses{};
};

bool speaks_of_elements(const Term& formula) {
  return contains(formula, Op::Count) || contains(formula, Op::Sorted) ||
         contains(formula, Op::Sum);
}

bool is_about_numbers(const Term& condition) {
  const Term& atom = condition.is(Op::Not) ? condition[0] : condition;
  return (atom.is(Op::LessEqual) || atom.is(Op::Equal)) && atom[0].sort().is_int();
}

/// The first of the ways in which an unfolded atom may hold.
std::optional<Split> split_on_ways(const Terms& facts) {
  for (const Term& fact : facts) {
    if (fact.is(Op::Or) && contains(fact, Op::Depth)) return Split{fact[0], 0};
  }
  return std::nullopt;
}

/// A distance such as `length a - i` gets less by counting, and not by taking `a` apart.
bool is_structural(const Term& measure) {
  return measure && !measure.is(Op::Depth) &&
         std::ranges::none_of(polynomial(measure).summands,
                              [](const auto& part) { return part.coefficient < 0; });
}

class Tableau {
 public:
  Tableau(const Hypothesis& goal, const std::vector<Hypothesis>& hypotheses,
          const std::vector<Usable>& lemmas, const Definitions& definitions, Checker& checker,
          Allowance allowance)
      : goal_(goal),
        hypotheses_(hypotheses),
        lemmas_(lemmas),
        definitions_(definitions),
        checker_(checker),
        allowance_(allowance),
        work_before_(checker.theory.work()),
        claim_(checker.theorems[goal.theorem].claim),
        names_(Terms(claim_.variable_bound())) {}

  Attempt run() {
    const auto unfolder = [this](const Term& term, Simplifier& simplifier) {
      if (!term.is(Op::Call) || --fuel_ < 0) return Term();
      steps_ += steps_of_an_unfolding;
      Term result = unfold_call(term, definitions_, simplifier, notes_);
      if (result && !has_constructor(term)) vanished_.push_back(term);
      return result;
    };
    for (const Term& unknown : variables_of(claim_))
      set_price(unknown, is_inert(unknown, claim_, definitions_) ? 1 : 0);
    Case root{Simplifier(notes_.terms, unfolder), {negation(claim_)}};
    for (const Term& term : is_structural(goal_.measure) ? subterms({goal_.measure}) : Terms()) {
      if ((term.is(Op::Length) || term.is(Op::Size) || term.is(Op::Cells)) &&
          term[0].is(Op::Variable))
        root.to_split.push_back(term[0]);
    }
    std::ranges::copy_if(subterms({claim_}), std::back_inserter(root.own), is_application);
    root.last_work = allowance_.work;
    root.driver = driver_of(claim_, goal_.measure, definitions_);
    std::optional<Sketch> proof = close(std::move(root));
    if (!proof) return {std::nullopt, std::move(stuck_), work()};
    return {names_(std::move(*proof)), {}, work()};
  }

 private:
  [[nodiscard]] int work() const {
    return static_cast<int>(1 + (steps_ + checker_.theory.work() - work_before_) / steps_in_a_unit);
  }

  std::optional<Sketch> close(Case current) {
    notes_ = {};
    steps_ += steps_of_a_case;
    if (work() > current.last_work) return std::nullopt;
    fuel_ = unfoldings_for_each_case;
    vanished_.clear();
    simplify(current);
    std::ranges::move(vanished_, std::back_inserter(current.vanished));
    if (std::ranges::any_of(current.facts, &Term::is_false)) return take_notes();
    while (!current.to_split.empty()) {
      const Term subject = current.simplifier.rewrite(current.to_split.back());
      current.to_split.pop_back();
      if (subject.is(Op::Variable)) return close_by_cases(current, {subject, 0}, take_notes());
    }
    if (const std::optional<Split> due = split_for_driver(current))
      return close_by_cases(current, {due->subject, 0, due->application}, take_notes());
    std::optional<Split> split = split_on_ways(current.facts);
    if (!split)
      split = choose_split(current.facts, {prices_, current.opened, current.own}, definitions_,
                           current.simplifier);
    // While calls wait for a split the theory seldom succeeds; it is asked now and then all the
    // same, since it may show that the case cannot occur.
    if (split && split->cost == 0 && current.depth < 2 && !hypotheses_.empty())
      return close_by_cases(current, *split, take_notes());

    Sketch own = take_notes();
    Saturated full = saturate(current);
    Stuck stuck{current.facts, full.hypotheses, full.facts};
    state_branches(full);
    // Nearly all cases that the theory can close take it one round of laws, and failing is costly.
    const int rounds = split && split->cost == 0 ? 2 : 2 * allowance_.gambles + 2 - current.gambled;
    if (is_refuted(full, rounds, stuck)) {
      own.add(take_notes());
      return own;
    }
    if (!split || split->cost > 1) {
      std::optional<Split> other = choose_split(stuck.terms, {prices_, current.opened, current.own},
                                                definitions_, full.simplifier);
      if (other) ++other->cost;
      if (other && (!split || other->cost < split->cost)) split = other;
    }
    const bool may_split = split && current.depth < deepest_split &&
                           current.gambled + split->cost <= allowance_.gambles;
    if (may_split) {
      if (auto proof = close_by_cases(current, *split, std::move(own))) return proof;
    }
    if (!split || split->cost > 0 || stuck_.empty()) {
      stuck.facts = expanded(std::move(stuck.facts), full, current.simplifier);
      stuck_.insert(stuck_.begin(), std::move(stuck));
    }
    return std::nullopt;
  }

  /// The facts, with calls pushed through concatenations as far as the lemmas have done so.
  static Terms expanded(Terms facts, const Saturated& full, Simplifier simplifier) {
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

  std::optional<Split> split_for_driver(Case& current) {
    if (!current.driver || current.depth >= deepest_split) return std::nullopt;
    const Term call = current.simplifier.rewrite_arguments(current.driver);
    std::optional<Split> split;
    if (contains(conjunction(current.facts), call))
      split =
          split_for(call, {prices_, current.opened, current.own}, definitions_, current.simplifier);
    if (!split || !split->subject.sort().is_bool()) current.driver = {};
    return current.driver ? split : std::nullopt;
  }

  /// Leaves it to the theory to find out which branch of a call applies, if that depends on
  /// numbers or on the result of another call.
  void state_branches(Saturated& full) {
    std::size_t calls = 0;
    for (const Term& call : subterms(full.facts)) {
      if (!call.is(Op::Call) || calls == most_opened_calls) continue;
      const Definition& definition = definitions_.at(call.predicate());
      const Examination examination = examine(call, definitions_, full.simplifier);
      if (!definition.is_total || !examination.blocker) continue;
      const bool waits_for_a_call =
          examination.is_under_way && has_application(examination.blocker);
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

  void set_price(const Term& unknown, int price) {
    prices_.resize(std::max(prices_.size(), unknown.variable_bound()));
    prices_[unknown.index()] = price;
  }

  Sketch take_notes() { return std::exchange(notes_, {}); }

  std::optional<Sketch> close_by_cases(const Case& current, const Split& split, Sketch sketch) {
    // Most gambles are lost, so each gets only a part of the work.
    const int share = allowance_.work * allowance_.gambles / parts_for_gambles;
    const int last_work =
        split.cost == 0 ? current.last_work
                        : std::min(current.last_work, work() + std::max(share, least_for_a_gamble));
    const auto close_with = [&](const Term& assumption, const Term& fact, const Terms& parts) {
      Case next = current;
      next.facts.insert(next.facts.begin(), fact);
      next.parts.insert(next.parts.end(), parts.begin(), parts.end());
      if (split.application) next.opened.push_back(split.application);
      ++next.depth;
      next.gambled += split.cost;
      next.last_work = last_work;
      std::optional<Sketch> inner = close(std::move(next));
      if (inner) sketch.cases.push_back({assumption, std::move(*inner)});
      return inner.has_value();
    };
    if (!split.branches.empty()) {
      const Definition& definition = definitions_.at(split.application.predicate());
      const Terms arguments = definition.arguments_of(split.application);
      Terms rest;
      for (const Branch* branch : split.branches) {
        const Term guard = substitute(branch->guard, arguments);
        if (!close_with(guard, guard, {})) return std::nullopt;
        rest.push_back(negation(guard));
      }
      const Instance coverage{definition.coverage, arguments};
      sketch.instances.push_back(coverage);
      rest.push_back(
          simplified(Renaming(arguments)(checker_.theorems[coverage.theorem].statement)));
      return close_with(boolean(true), conjunction(rest), {}) ? std::optional(sketch)
                                                              : std::nullopt;
    }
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
      const int price = subject.is(Op::Variable) && subject.index() < prices_.size()
                            ? prices_[subject.index()]
                            : 0;
      for (const Term& part : parts) set_price(part, price + 1);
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

  /// Simplifies, and unfolds each atom that is due.
  void simplify(Case& current) {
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
        if (!atom.is(Op::Holds) || current.unfolded.size() >= most_unfolded_atoms ||
            std::ranges::count(current.unfolded, atom) > 0 ||
            definitions_.at(atom.predicate()).is_total)
          continue;
        // An atom does not simplify itself, but it has simplified its copy in `unfolded`.
        if (std::ranges::count(current.unfolded, simplifier.rewrite_arguments(atom)) > 0) continue;
        const Examination examination = examine(atom, definitions_, simplifier);
        if (!is_due(atom, examination, current)) continue;
        const Terms ways =
            unfold_atom(atom, examination, definitions_,
                        goal_.measure && contains(goal_.measure, Op::Depth), names_, notes_);
        // They come first, as they decide the other calls.
        current.facts.insert(current.facts.begin(), ways.begin(), ways.end());
        current.unfolded.push_back(atom);
        if (definitions_.at(atom.predicate()).is_recursive) current.opened.push_back(atom);
        again = true;
      }
    }
  }

  [[nodiscard]] bool is_due(const Term& atom, const Examination& examination,
                            const Case& current) const {
    // A failure that may come about in many ways is best looked at way by way.
    const bool has_many_ways = examination.is_under_way && examination.live.size() > 2 &&
                               !is_definedness(atom) && std::ranges::count(current.facts, atom) > 0;
    if (examination.is_blocked_on_inputs && !has_many_ways) return false;
    if (!definitions_.at(atom.predicate()).is_recursive ||
        std::ranges::count(current.own, atom) > 0)
      return true;
    return examination.is_under_way &&
           !is_unrolling(atom, {prices_, current.opened, current.own}, definitions_);
  }

  Terms vanished_from(const Case& current, Simplifier& simplifier) const {
    Terms calls;
    for (const Term& call : lemmas_.empty() ? Terms() : current.vanished) {
      if (Term now = simplifier.rewrite_arguments(call); !has_constructor(now))
        calls.push_back(std::move(now));
    }
    if (current.depth == 0) calls.push_back(claim_);
    return calls;
  }

  Saturated saturate(const Case& current) {
    Saturated full{current};
    for (int round = 0; round < matching_rounds; ++round) {
      if (round >= sure_matching_rounds && full.instances.size() > few_instances) break;
      const std::size_t known = full.instances.size();
      Ground ground(full.facts);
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
        use(hypothesis_instances(hypothesis, goal_, current.parts, checker_.theorems, ground,
                                 full.simplifier),
            true);
      }
      if (round == 0) ground.include(vanished_from(current, full.simplifier));
      for (const Usable& lemma : lemmas_)
        use(lemma_instances(lemma, checker_.theorems, ground), false);
      if (full.instances.size() == known) break;
      simplify(full);
    }
    return full;
  }

  /// If not, `stuck` is narrowed down to the model that stands in the way.
  bool is_refuted(const Saturated& full, int rounds, Stuck& stuck) {
    Obligation rest{
        .facts = full.facts,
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
      stuck.facts = implicant(stuck.facts, is_true);
      std::erase_if(stuck.hypotheses, std::not_fn(is_true));
      stuck.hypotheses = implicant(stuck.hypotheses, is_true);
    }
    if (answer != Answer::Unsat) return false;
    notes_.add({full.instances});
    notes_.add(sketch_with_calls(rest, definitions_, checker_.theorems));
    return true;
  }

  const Hypothesis& goal_;
  const std::vector<Hypothesis>& hypotheses_;
  const std::vector<Usable>& lemmas_;
  const Definitions& definitions_;
  Checker& checker_;
  Allowance allowance_;
  std::uint64_t work_before_;
  Term claim_;
  Renaming names_;           // what each variable that is not the claim's stands for
  std::vector<int> prices_;  // of splitting each variable
  std::uint64_t steps_ = 0;
  int fuel_ = 0;
  Terms vanished_;  // since the case was taken up
  Sketch notes_;    // the reasons for the steps taken since they were last collected
  std::vector<Stuck> stuck_;
};

}  // namespace

Attempt attempt_proof(const Hypothesis& goal, const std::vector<Hypothesis>& hypotheses,
                      const std::vector<Usable>& lemmas, const Definitions& definitions,
                      Checker& checker, Allowance allowance) {
  return Tableau(goal, hypotheses, lemmas, definitions, checker, allowance).run();
}

}  // namespace mlverify::solver
