#include "solver/deduce/check/discharge.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/word.hpp"
#include "solver/outside/backends/sequences.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_elements = 16;

Terms counted_elements(const Terms& terms) {
  Terms elements;
  for (const Term& term : terms) {
    if (term.is(Op::Count)) elements.push_back(term[0]);
  }
  return elements;
}

bool is_opaque_list(const Term& term) {
  return term.sort().is_list() && !term.is(Op::Construct) && !term.is(Op::Append) &&
         !term.is(Op::Reverse) && !term.is(Op::Ite);
}

/// The letters of the lists among `terms`, and the ends of those that are not spelled out.
Terms named_elements(const Terms& terms) {
  const bool ordered = std::ranges::any_of(terms, [](const Term& t) { return t.is(Op::Sorted); });
  Terms elements;
  Terms ends;
  for (const Term& term : terms) {
    if (term.is(Op::Last) || (term.is(Op::Select) && !term.sort().is_list()))
      elements.push_back(term);
    if (term.is(Op::Construct) && term.sort().is_list() && !term.arguments().empty()) {
      elements.push_back(head(term));
    }
    if (term.is(Op::Variable)) ends.push_back(term);
    if (!is_opaque_list(term)) continue;
    ends.insert(ends.begin(), head(term));
    if (ordered) ends.push_back(last(term));
  }
  elements.insert(elements.end(), ends.begin(), ends.end());
  return elements;
}

/// Sorted lists are told apart by an element that one holds more often.
Terms add_witnesses(const Terms& facts, const Terms& terms, Theory& theory) {
  Terms witnesses;
  if (std::ranges::none_of(terms, [](const Term& term) { return term.is(Op::Sorted); })) return {};
  for (const Term& fact : facts) {
    if (!fact.is(Op::Not) || !fact[0].is(Op::Equal) || !fact[0][0].sort().is_list()) continue;
    const Term& a = fact[0][0];
    const Term& b = fact[0][1];
    if (b.is_value() || !is_ordered(a.sort().datatype->element())) continue;
    theory.assume_law("sorted_unique", {a, b});
    witnesses.push_back(witness(a, b));
  }
  return witnesses;
}

/// For a goal whose word equations were split too often. The sequence solvers give no proof that
/// the kernel could check, but they can tell that it is worth splitting on.
Answer ask_sequence_solvers(Theory& theory) {
  constexpr unsigned budget = 200'000;
  constexpr int further_rounds = 300;
  const Term facts = conjunction(theory.facts());
  const bool is_refutable =
      sequences_refute(facts, Engine::Cvc5, budget) || sequences_refute(facts, Engine::Z3, budget);
  return is_refutable ? theory.check(further_rounds) : Answer::Unknown;
}

/// Closes the open hypotheses of an obligation at more and more elements.
class Instantiator {
 public:
  Instantiator(const Obligation& obligation, const Theorems& theorems, Theory& theory)
      : theorems_(theorems), theory_(theory) {
    for (const Instance& hypothesis : obligation.hypotheses) {
      if (const Term unknown = open_variable(hypothesis, theorems)) {
        open_.emplace_back(hypothesis, unknown.sort());
      } else {
        closed.push_back(hypothesis);
      }
    }
  }

  [[nodiscard]] bool has_work() const { return !open_.empty(); }

  /// The query's terms, with those that the open hypotheses bring in.
  Terms terms() {
    Terms roots = theory_.facts();
    for (const auto& [hypothesis, sort] : open_) {
      for (const Term& value : hypothesis.values) {
        const Term simple = theory_.simplified(value);
        const bool is_tree = word_type(simple.sort()) != nullptr && !simple.sort().is_list();
        roots.push_back(is_tree ? elements(simple) : simple);
      }
    }
    return subterms(roots);
  }

  bool instantiate(const Terms& elements) {
    const std::size_t before = closed.size();
    for (const Term& element : elements) {
      const auto fits = [&](const auto& entry) { return entry.second == element.sort(); };
      if (used_.size() == most_elements || std::ranges::none_of(open_, fits)) continue;
      if (!used_.insert(element).second) continue;
      for (const auto& entry : open_) {
        if (!fits(entry)) continue;
        closed.push_back(entry.first);
        closed.back().values.push_back(element);
        theory_.assume(formula_of(closed.back(), theorems_));
      }
    }
    return closed.size() > before;
  }

  std::vector<Instance> closed;

 private:
  const Theorems& theorems_;
  Theory& theory_;
  std::vector<std::pair<Instance, Sort>> open_;
  TermSet used_;
};

}  // namespace

void assume_premises(const Obligation& obligation, const Theorems& theorems, Theory& theory) {
  for (const Term& fact : obligation.facts) theory.assume(fact);
  for (const Instance& hypothesis : obligation.hypotheses) {
    if (!open_variable(hypothesis, theorems)) theory.assume(formula_of(hypothesis, theorems));
  }
}

Answer conclude(Obligation& obligation, const Theorems& theorems, Theory& theory,
                std::optional<int> few_rounds) {
  if (obligation.conclusion) theory.assume(negation(formula_of(*obligation.conclusion, theorems)));
  Instantiator instances(obligation, theorems, theory);
  if (instances.has_work()) {
    const Terms terms = instances.terms();
    Terms elements = add_witnesses(theory.facts(), terms, theory);
    for (const Term& element : counted_elements(terms)) elements.push_back(element);
    if (obligation.conclusion) {  // the conclusion's own arbitrary element comes first
      const Instance& goal = *obligation.conclusion;
      const Lemma& lemma = *theorems[goal.theorem].lemma;
      if (!lemma.atoms.empty() && goal.values.size() > lemma.atoms[0].arguments.size()) {
        elements.insert(elements.begin(), goal.values.back());
      }
    }
    instances.instantiate(elements);
  }
  const auto check = [&] {
    if (few_rounds) return theory.check_briefly(*few_rounds);
    return theory.check(obligation.clause || obligation.conclusion ? 60 : 12);
  };
  Answer answer = check();
  const bool is_about_words =
      obligation.conclusion && theorems[obligation.conclusion->theorem].lemma->view == View::Words;
  if (answer == Answer::Sat && instances.has_work() && !is_about_words &&
      instances.instantiate(named_elements(instances.terms()))) {
    answer = check();
  }
  if (answer == Answer::Unknown && obligation.clause && !obligation.conclusion)
    answer = ask_sequence_solvers(theory);
  if (answer == Answer::Unsat) {
    obligation.hypotheses = std::move(instances.closed);
    obligation.laws = theory.laws();
  }
  return answer;
}

bool discharge(Obligation& obligation, const Theorems& theorems, Theory& theory,
               std::optional<int> few_rounds) {
  const Theory::Scope scope(theory);
  assume_premises(obligation, theorems, theory);
  return conclude(obligation, theorems, theory, few_rounds) == Answer::Unsat;
}

}  // namespace mlverify::solver
