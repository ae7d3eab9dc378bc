// Suppose that the claim is false at values whose measure is least. It then holds wherever the
// measure is lower, and it is left to find a contradiction. Calls unfold only where the facts
// decide their branch, so the search splits on whatever blocks a call, as Boyer and Moore's prover
// and Zeno do. A split that a half-unfolded call waits for is free, since there are few. Any other
// is a gamble, as it could be repeated for ever, and a path may take only so many.
#include "solver/search/induct/tableau.hpp"

#include <algorithm>
#include <utility>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/measures.hpp"
#include "solver/search/induct/reasoner.hpp"
#include "solver/search/induct/splits.hpp"

namespace mlverify::solver {
namespace {

/// A case, and its place in the search.
struct Node : Case {
  Terms to_split{};  // the variables that the induction is on
  Term driver{};     // the call whose recursion the induction follows, until it is unfolded
  int gambled = 0;
  int last_work = 0;  // at which the case is given up
};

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

/// Whether nothing but the driver would take the arguments of its call apart.
bool leaves_arguments_whole(const Hypothesis& goal) {
  const Term& measure = goal.measure;
  return !measure.is(Op::Depth) && !contains(measure, Op::Size) &&
         (!contains(measure, Op::Length) || !goal.tie_breakers.empty()) &&
         (!contains(measure, Op::Cells) || !is_structural(measure));
}

class Tableau {
 public:
  Tableau(const Hypothesis& goal, const std::vector<Hypothesis>& hypotheses,
          const std::vector<Usable>& lemmas, const Definitions& definitions, Checker& checker,
          Allowance allowance)
      : goal_(goal),
        has_hypotheses_(!hypotheses.empty()),
        definitions_(definitions),
        checker_(checker),
        allowance_(allowance),
        work_before_(checker.theory.work()),
        claim_(checker.theorems[goal.theorem].claim),
        reasoner_(goal, hypotheses, lemmas, definitions, checker) {}

  Attempt run() {
    for (const Term& unknown : variables_of(claim_))
      set_price(unknown, is_inert(unknown, claim_, definitions_) ? 1 : 0);
    Node root{reasoner_.first_case()};
    root.driver = driver_of(claim_, goal_.measure, definitions_);
    const bool takes_apart = is_structural(goal_.measure) &&
                             !(root.driver && is_steered_by_a_call(root.driver, definitions_));
    for (const Term& term : takes_apart ? subterms({goal_.measure}) : Terms()) {
      if ((term.is(Op::Length) || term.is(Op::Size) || term.is(Op::Cells)) &&
          term[0].is(Op::Variable))
        root.to_split.push_back(term[0]);
    }
    root.last_work = allowance_.work;
    std::optional<Sketch> proof = close(std::move(root));
    if (!proof) return {std::nullopt, std::move(stuck_), work()};
    return {reasoner_.names(std::move(*proof)), {}, work()};
  }

 private:
  [[nodiscard]] int work() const {
    const std::uint64_t steps = budget::steps_of_a_case * cases_ +
                                budget::steps_of_an_unfolding * reasoner_.unfoldings +
                                checker_.theory.work() - work_before_;
    return static_cast<int>(1 + steps / budget::steps_in_a_unit);
  }

  std::optional<Sketch> close(Node current) {
    ++cases_;
    if (work() - granted_ > current.last_work) return std::nullopt;
    reasoner_.take_up(current);
    if (std::ranges::any_of(current.facts, &Term::is_false)) return reasoner_.take_notes();
    while (!current.to_split.empty()) {
      const Term subject = current.simplifier.rewrite(current.to_split.back());
      current.to_split.pop_back();
      if (subject.is(Op::Variable))
        return close_by_cases(current, {subject, 0}, reasoner_.take_notes());
    }
    if (const std::optional<Split> due = split_for_driver(current))
      return close_by_cases(current, {due->subject, 0, due->application, {}, due->tested},
                            reasoner_.take_notes());
    std::optional<Split> split = split_on_ways(current.facts);
    if (!split)
      split = choose_split(current.facts, {prices_, current.opened, current.own}, definitions_,
                           current.simplifier);
    // While calls wait for a split the theory seldom succeeds; it is asked now and then all the
    // same, since it may show that the case cannot occur.
    if (split && split->cost == 0 && current.depth < 2 && has_hypotheses_)
      return close_by_cases(current, *split, reasoner_.take_notes());

    Sketch own = reasoner_.take_notes();
    Saturated full = reasoner_.saturate(current);
    Stuck stuck{current.facts, full.hypotheses, full.facts};
    // Nearly all cases that the theory can close take it one round of laws, and failing is costly.
    const int rounds = split && split->cost == 0 ? 2 : 2 * allowance_.gambles + 2 - current.gambled;
    if (reasoner_.is_refuted(full, rounds, stuck)) {
      own.add(reasoner_.take_notes());
      return own;
    }
    if (!split || split->cost > 1) {
      std::optional<Split> other = choose_split(stuck.terms, {prices_, current.opened, current.own},
                                                definitions_, full.simplifier);
      if (other) ++other->cost;
      if (other && (!split || other->cost < split->cost)) split = other;
    }
    const bool may_split = split && current.depth < budget::deepest_split &&
                           current.gambled + split->cost <= allowance_.gambles;
    if (may_split) {
      bequeath(current, full, *split);
      if (auto proof = close_by_cases(current, *split, std::move(own))) return proof;
    }
    if (!split || split->cost > 0 || stuck_.empty()) {
      stuck.facts = expanded(std::move(stuck.facts), full, current.simplifier);
      stuck_.insert(stuck_.begin(), std::move(stuck));
    }
    return std::nullopt;
  }

  /// Keeps what is known of a result that other calls work on, as the split will unfold it.
  void bequeath(Node& current, const Saturated& full, const Split& split) const {
    if (!split.application || !split.application.sort().is_recursive()) return;
    for (const Instance& instance : full.instances) {
      if (contains(formula_of(instance, checker_.theorems), split.application) &&
          std::ranges::count(current.inherited, instance) == 0)
        current.inherited.push_back(instance);
    }
  }

  std::optional<Split> split_for_driver(Node& current) {
    if (!current.driver || current.depth >= budget::deepest_split) return std::nullopt;
    const Term call = current.simplifier.rewrite_arguments(current.driver);
    std::optional<Split> split;
    if (contains(conjunction(current.facts), call))
      split =
          split_for(call, {prices_, current.opened, current.own}, definitions_, current.simplifier);
    // A name for what the call has found would hide that the recursion goes on with a result.
    if (split && current.depth == 0 && is_steered_by_a_call(call, definitions_))
      split = Split{examine(call, definitions_, current.simplifier).blocker, 0, call};
    const bool is_due =
        split && (split->subject.sort().is_bool() ||
                  (split->subject.is(Op::Variable) && leaves_arguments_whole(goal_)));
    if (!is_due) current.driver = {};
    return current.driver ? split : std::nullopt;
  }

  void set_price(const Term& unknown, int price) {
    prices_.resize(std::max(prices_.size(), unknown.variable_bound()));
    prices_[unknown.index()] = price;
  }

  std::optional<Sketch> close_by_cases(const Node& current, const Split& split, Sketch sketch) {
    // Most gambles are lost, so each gets only a part of the work.
    const int share = allowance_.work * allowance_.gambles / budget::parts_for_gambles;
    int last_work = current.last_work;
    if (split.cost > 0)
      last_work =
          std::min(last_work, work() - granted_ + std::max(share, budget::least_for_a_gamble));
    const auto close_with = [&](const Term& assumption, const Term& fact, const Terms& parts) {
      Node next = current;
      next.facts.insert(next.facts.begin(), fact);
      next.parts.insert(next.parts.end(), parts.begin(), parts.end());
      if (split.application) next.opened.push_back(split.application);
      ++next.depth;
      next.gambled += split.cost;
      next.last_work = last_work;
      const int before = work();
      std::optional<Sketch> inner = close(std::move(next));
      // To go through the branches of a large function is long, but sure to end.
      if (inner && !split.branches.empty() && current.gambled == 0 && has_hypotheses_)
        granted_ += std::min(2 * (work() - before), budget::work_for_a_branch);
      if (inner) sketch.cases.push_back({assumption, std::move(*inner)});
      return inner.has_value();
    };
    if (!split.branches.empty())
      return closes_each_branch(split, close_with, sketch) ? std::optional(sketch) : std::nullopt;
    const Term& subject = split.subject;
    const bool is_closed = subject.sort().is_bool()
                               ? close_with(subject, subject, {}) &&
                                     close_with(negation(subject), negation(subject), {})
                               : closes_each_constructor(split, close_with);
    return is_closed ? std::optional(sketch) : std::nullopt;
  }

  /// Closes one case: what the kernel assumes there, what the search does, and the new variables.
  using Closer = std::function<bool(const Term&, const Term&, const Terms&)>;

  bool closes_each_branch(const Split& split, const Closer& close_with, Sketch& sketch) {
    const Definition& definition = definitions_.at(split.application.predicate());
    const Terms arguments = definition.arguments_of(split.application);
    Terms rest;
    for (const Branch* branch : split.branches) {
      const Term guard = substitute(branch->guard, arguments);
      if (!close_with(guard, guard, {})) return false;
      rest.push_back(negation(guard));
    }
    const Instance coverage{definition.coverage, arguments};
    sketch.instances.push_back(coverage);
    rest.push_back(simplified(Renaming(arguments)(checker_.theorems[coverage.theorem].statement)));
    return close_with(boolean(true), conjunction(rest), {});
  }

  bool closes_each_constructor(const Split& split, const Closer& close_with) {
    const Term& subject = split.subject;
    std::vector<const Constructor*> order = split.tested;
    Terms none_of_them;
    for (const Constructor* tested : split.tested)
      none_of_them.push_back(negation(is(*tested, subject)));
    for (const Constructor& constructor : subject.sort().datatype->constructors) {
      if (split.tested.empty()) order.push_back(&constructor);
    }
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
      if (!close_with(test, spelled_out, parts)) return false;
    }
    return split.tested.empty() || close_with(boolean(true), conjunction(none_of_them), {});
  }

  Term spell_out(const Constructor& constructor, const Term& subject, Terms& parts) {
    Terms fields;
    for (const Field& field : constructor.fields) {
      const Term part = select(constructor, fields.size(), subject);
      fields.push_back(field.sort.is_record()
                           ? spell_out(*field.sort.datatype->base, part, parts)
                           : parts.emplace_back(name_for(part, reasoner_.names)));
    }
    return construct(constructor, std::move(fields));
  }

  const Hypothesis& goal_;
  bool has_hypotheses_;
  const Definitions& definitions_;
  Checker& checker_;
  Allowance allowance_;
  std::uint64_t work_before_;
  Term claim_;
  Reasoner reasoner_;
  std::vector<int> prices_;  // of splitting each variable
  std::uint64_t cases_ = 0;
  int granted_ = 0;  // the work that does not count against the allowance
  std::vector<Stuck> stuck_;
};

}  // namespace

Attempt attempt_proof(const Hypothesis& goal, const std::vector<Hypothesis>& hypotheses,
                      const std::vector<Usable>& lemmas, const Definitions& definitions,
                      Checker& checker, Allowance allowance) {
  return Tableau(goal, hypotheses, lemmas, definitions, checker, allowance).run();
}

}  // namespace mlverify::solver
