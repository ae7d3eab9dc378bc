// The classic steps of Boyer and Moore: use the hypothesis as a rewrite rule, then put variables
// for the terms that remain, so that the next induction is on those. Such steps often make a claim
// false, so each is kept only if the tests find no counterexample.
#include "solver/search/induct/guess/generalise.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/base/logic/word.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/matching.hpp"

namespace mlverify::solver {
namespace {

Terms replace_in(const Terms& facts, const Term& from, const Term& to) {
  return conjuncts(replace(conjunction(facts), {{from, to}}));
}

/// The ways to read an equation as a rule that rewrites a term with a call in it.
std::vector<std::pair<Term, Term>> rules_of(const Term& hypothesis) {
  std::vector<std::pair<Term, Term>> rules;
  if (!hypothesis.is(Op::Equal)) return rules;
  if (!hypothesis[0].sort().is_int())
    return {{hypothesis[0], hypothesis[1]}, {hypothesis[1], hypothesis[0]}};
  for (const auto& summand : difference(hypothesis[0], hypothesis[1]).summands) {
    if (const Term value = solve_for(summand.monomial, hypothesis))
      rules.emplace_back(summand.monomial, value);
  }
  return rules;
}

/// The facts with the hypotheses used as rules, in each direction, and with the hypotheses as
/// facts.
std::vector<Terms> variants_of(const Stuck& stuck) {
  Terms facts = stuck.facts;
  std::erase_if(facts, [](const Term& fact) { return contains(fact, Op::Depth); });
  std::vector<Terms> variants;
  for (std::size_t direction = 0; direction < 2; ++direction) {
    Terms rewritten = facts;
    for (const Term& hypothesis : stuck.hypotheses) {
      const auto rules = rules_of(hypothesis);
      if (rules.empty()) continue;
      const auto& [from, to] = rules[direction % rules.size()];
      rewritten = replace_in(rewritten, from, to);
      variants.push_back(replace_in(facts, from, to));
    }
    variants.insert(variants.begin(), rewritten);
  }
  std::erase(variants, facts);
  for (const Term& hypothesis : stuck.hypotheses) {
    if (!hypothesis.is(Op::Equal))
      std::ranges::copy(conjuncts(hypothesis), std::back_inserter(facts));
  }
  variants.push_back(facts);
  return variants;
}

/// A disequality between smaller terms that this one implies; else the fact itself.
Term stripped(const Term& fact) {
  if (!fact.is(Op::Not) || !fact[0].is(Op::Equal)) return fact;
  const Term& a = fact[0][0];
  const Term& b = fact[0][1];
  if (a.is(Op::Call) && a.symbol() == b.symbol()) {
    Terms same;
    for (std::size_t i = 0; i < a.arguments().size(); ++i) same.push_back(equal(a[i], b[i]));
    return negation(conjunction(same));
  }
  if (!a.sort().is_list()) return fact;
  const Segments left = segments_of(a);
  const Segments right = segments_of(b);
  std::span x(left);
  std::span y(right);
  while (!x.empty() && !y.empty() && x.front() == y.front()) {
    x = x.subspan(1);
    y = y.subspan(1);
  }
  while (!x.empty() && !y.empty() && x.back() == y.back()) {
    x = x.first(x.size() - 1);
    y = y.first(y.size() - 1);
  }
  return distinct(concatenation(a.sort(), x), concatenation(a.sort(), y));
}

/// How many terms have this one as an argument.
std::ptrdiff_t occurrences(const Term& part, const Term& whole) {
  return std::ranges::count_if(subterms({whole}), [&](const Term& term) {
    return std::ranges::count(term.arguments(), part) > 0;
  });
}

class Generaliser {
 public:
  Generaliser(Terms facts, Laboratory& laboratory)
      : facts_(std::move(facts)), laboratory_(laboratory), tester_(laboratory.tester) {}

  Term run() {
    if (!tester_.seem_contradictory(facts_)) return {};
    for (std::size_t i = 0; i < facts_.size(); ++i) {
      Terms trial = facts_;
      trial[i] = stripped(facts_[i]);
      if (trial[i] != facts_[i]) adopt(trial);
    }
    compare_directly();
    mirror_variables();
    abstract_terms(false);
    drop_facts();
    abstract_terms(true);
    drop_facts();
    const Term all = conjunction(facts_);
    const bool is_fit = has_application(all) && all.weight() <= budget::heaviest_conjecture;
    return is_fit && tester_.seem_contradictory(facts_, budget::final_trials)
               ? renumbered(negation(all))
               : Term();
  }

  [[nodiscard]] const Terms& facts() const { return facts_; }

  Term shortened() {
    drop_facts();
    return renumbered(negation(conjunction(facts_)));
  }

 private:
  bool adopt(const Terms& trial) {
    if (!has_application(conjunction(trial)) || !tester_.seem_contradictory(trial)) return false;
    facts_ = trial;
    return true;
  }

  /// `a <> b` for `a = c && b <> c`, where two calls of one function take different branches.
  void compare_directly() {
    for (const Term& same : Terms(facts_)) {
      for (const Term& other :
           same.is(Op::Equal) && same[0].is(Op::Call) ? Terms(facts_) : Terms()) {
        if (!other.is(Op::Not) || !other[0].is(Op::Equal) || other[0][1] != same[1] ||
            other[0][0].symbol() != same[0].symbol())
          continue;
        Terms trial = facts_;
        std::erase(trial, same);
        std::ranges::replace(trial, other, distinct(same[0], other[0][0]));
        if (adopt(trial)) break;
      }
    }
  }

  /// Puts `l` for `rev l` where that is simpler. Unlike a new variable, it keeps its length.
  void mirror_variables() {
    for (const Term& term : subterms(facts_)) {
      if (!term.is(Op::Reverse) || !term[0].is(Op::Variable)) continue;
      const Term all = conjunction(facts_);
      const Term mirrored = replace(all, {{term[0], term}});
      if (mirrored.weight() < all.weight()) facts_ = conjuncts(mirrored);
    }
  }

  /// Outermost terms first, as they say most by going.
  void abstract_terms(bool with_conditions) {
    Terms terms = subterms(facts_);
    std::ranges::reverse(terms);
    for (const Term& term : terms) {
      const Term all = conjunction(facts_);
      const bool is_plain = term.is(Op::Variable) || term.is(Op::Number) || term.sort().is_bool();
      if (is_plain || !contains(all, term)) continue;
      Terms facts = facts_;
      std::erase_if(facts, [&](const Term& fact) { return is_output_of(fact, term); });
      const Term unknown = variable(all.variable_bound(), term.sort());
      const auto abstracts = [&] {
        Terms unused_laws;
        return adopt(Simplifier(unused_laws).absorb(replace_in(facts, term, unknown)));
      };
      if (abstracts() || !with_conditions || !has_application(term) ||
          (term.sort().is_int() && occurrences(term, all) < 2))
        continue;
      const Terms conditions = always_true_of(term, all);
      facts.insert(facts.begin(), conditions.begin(), conditions.end());
      if (!conditions.empty()) abstracts();
    }
  }

  /// What a lemma might need to know of a result, once that has become a variable.
  Terms always_true_of(const Term& result, const Term& context) {
    Terms conditions = laboratory_.observers.properties_of({result});
    for (const Term& item : result.sort().is_list() ? result.arguments() : Terms()) {
      for (const Term& observer : laboratory_.observers.all()) {
        const Terms holes = variables_of(observer);
        if (holes.size() != 2 || holes[0].sort() != item.sort() || holes[1].sort() != result.sort())
          continue;
        const Term seen = substitute(observer, {item, result});
        if (seen.sort().is_bool()) conditions.push_back(seen);
        if (observer.is(Op::Count)) conditions.push_back(member(item, result));
      }
    }
    if (result.sort().is_int()) conditions = {less_equal(number(0), result)};
    for (const Term& call : result.sort().is_int() ? subterms({context}) : Terms()) {
      if (!call.is(Op::Call) || std::ranges::count(call.arguments(), result) == 0) continue;
      for (const Term& other : call.arguments()) {
        if (other.sort().is_int() && other != result)
          conditions.insert(conditions.end(),
                            {less_equal(other, result), less_equal(result, other)});
      }
    }
    std::erase_if(conditions, [&](const Term& condition) {
      Terms denial = definedness_of(condition, laboratory_.definitions);
      denial.push_back(negation(condition));
      return condition.is_true() || !tester_.seem_contradictory(denial, budget::few_trials);
    });
    return conditions;
  }

  /// Equations go first: random values seldom satisfy them, so they make anything seem true.
  void drop_facts() {
    Terms order = facts_;
    std::ranges::stable_sort(order, std::greater{}, [](const Term& fact) {
      return std::tuple(fact.is(Op::Equal), !fact.is(Op::Not), fact.weight());
    });
    for (const Term& fact : order) {
      Terms trial = facts_;
      std::erase(trial, fact);
      if (!says_a_call_is_defined(fact, trial)) adopt(trial);
    }
  }

  static bool says_a_call_is_defined(const Term& fact, const Terms& others) {
    return std::ranges::any_of(fact.arguments(), [&](const Term& part) {
      return is_output_of(fact, part) && contains(conjunction(others), part);
    });
  }

  Terms facts_;
  Laboratory& laboratory_;
  Tester& tester_;
};

/// Whether the facts are just those of the inductive step, and so no easier than the claim.
bool is_a_step_of(const Term& claim, const Terms& facts, const Stuck& stuck) {
  const Terms terms = subterms(facts);
  const auto is_kept = [&](const Term& call) {
    return !is_application(call) || std::ranges::count(terms, call.symbol(), &Term::symbol) > 0;
  };
  const auto is_given = [&](const Term& fact) { return std::ranges::count(stuck.facts, fact) > 0; };
  return !stuck.hypotheses.empty() && std::ranges::all_of(facts, is_given) &&
         std::ranges::all_of(subterms({claim}), is_kept);
}

}  // namespace

Term essence_of(const Stuck& stuck, Laboratory& laboratory) {
  Terms facts = stuck.facts;
  std::erase_if(facts, [](const Term& fact) { return contains(fact, Op::Depth); });
  return Generaliser(std::move(facts), laboratory).shortened();
}

Terms trivial_calls(const Stuck& stuck, Laboratory& laboratory) {
  Terms conjectures;
  for (const Term& call : subterms(stuck.facts)) {
    const auto argument = std::ranges::find_if(call.arguments(), [](const Term& part) {
      return part.sort().is_recursive() && !part.is(Op::Construct) && !part.is(Op::Append);
    });
    if (!call.is(Op::Call) || argument == call.arguments().end() ||
        std::ranges::count(stuck.facts, call) > 0)
      continue;
    Terms known = stuck.facts;
    std::erase_if(known, [&](const Term& fact) {
      if (fact.is(Op::Call)) return !contains(fact, *argument);
      return has_application(fact) || (!fact.is(Op::LessEqual) && !fact.is(Op::Not)) ||
             contains(fact, Op::Elements) || contains(fact, Op::Depth);
    });
    if (std::ranges::none_of(known, has_application)) continue;
    const Term unknown = variable(conjunction(stuck.facts).variable_bound(), argument->sort());
    for (const Term& value :
         {call.sort().is_bool() ? boolean(true) : *argument, default_value(call.sort())}) {
      if (value.sort() != call.sort()) continue;
      Terms facts = definedness_of(call, laboratory.definitions);
      facts.insert(facts.end(), known.begin(), known.end());
      facts.push_back(distinct(call, value));
      const Term conjecture = Generaliser(replace_in(facts, *argument, unknown), laboratory).run();
      if (conjecture && std::ranges::count(conjectures, conjecture) == 0)
        conjectures.push_back(conjecture);
    }
  }
  return conjectures;
}

Terms equal_calls(const Stuck& stuck, Laboratory& laboratory) {
  Terms calls = outermost_applications(conjunction(stuck.facts));
  std::erase_if(calls, [&](const Term& call) {
    return !call.is(Op::Call) || is_flat(call) ||
           !definedness_of(call, laboratory.definitions).empty();
  });
  const auto unknowns = [](const Term& call) {
    const Terms found = variables_of(call);
    return std::set(found.begin(), found.end());
  };
  Terms conjectures;
  for (const Term& a : calls) {
    for (const Term& b : calls) {
      if (!(a < b) || a.symbol() != b.symbol() || unknowns(a) != unknowns(b)) continue;
      const Term conjecture = Generaliser({distinct(a, b)}, laboratory).run();
      if (conjecture && std::ranges::count(conjectures, conjecture) == 0)
        conjectures.push_back(conjecture);
    }
  }
  return conjectures;
}

Terms generalisations(const Stuck& stuck, const Term& claim, Laboratory& laboratory) {
  std::vector<Terms> variants;
  for (const Terms& variant : variants_of(stuck)) {
    if (variants.size() < budget::most_variants && std::ranges::count(variants, variant) == 0)
      variants.push_back(variant);
  }
  Terms conjectures;
  for (Terms& variant : variants) {
    Generaliser generaliser(std::move(variant), laboratory);
    const Term conjecture = generaliser.run();
    if (conjecture && std::ranges::count(conjectures, conjecture) == 0 &&
        !is_a_step_of(claim, generaliser.facts(), stuck))
      conjectures.push_back(conjecture);
  }
  std::ranges::stable_sort(conjectures, {}, &Term::weight);
  return conjectures;
}

}  // namespace mlverify::solver
