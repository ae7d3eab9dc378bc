#include "solver/deduce/check/minimise.hpp"

#include <algorithm>

#include "solver/deduce/check/discharge.hpp"

namespace mlverify::solver {
namespace {

using Clock = std::chrono::steady_clock;

/// Most trials fail, and to be sure of that takes many rounds of laws.
constexpr int few_rounds = 4;

/// The order in which to try doing without theorems: what is hardest to read goes first.
void sort_by_obscurity(std::vector<TheoremId>& ids, const Theorems& theorems) {
  std::ranges::stable_sort(ids, std::greater{}, [&](TheoremId id) {
    const Lemma& lemma = *theorems[id].lemma;
    const bool is_equation = lemma.fact.is(Op::Equal) && lemma.guard.is_true();
    return std::tuple(lemma.view == View::Induction, !is_equation, lemma.view,
                      theorems[id].claim.weight());
  });
}

void shrink(Obligation& obligation, const std::set<TheoremId>& needed, Checker& checker,
            Clock::time_point deadline) {
  std::set<TheoremId> optional;
  for (const Instance& hypothesis : obligation.hypotheses) {
    if (!needed.contains(hypothesis.theorem)) optional.insert(hypothesis.theorem);
  }
  const auto succeeds_without = [&](const auto& is_dropped) {
    Obligation trial = obligation;
    std::erase_if(trial.hypotheses, [&](const Instance& h) { return is_dropped(h.theorem); });
    if (Clock::now() >= deadline || !discharge(trial, checker.theorems, checker.theory, few_rounds))
      return false;
    obligation = std::move(trial);
    return true;
  };
  if (optional.size() > 1 && obligation.conclusion &&
      succeeds_without([&](TheoremId id) { return optional.contains(id); })) {
    return;
  }
  std::vector<TheoremId> order(optional.begin(), optional.end());
  sort_by_obscurity(order, checker.theorems);
  for (const TheoremId dropped : order)
    succeeds_without([&](TheoremId id) { return id == dropped; });
}

}  // namespace

void minimise_proof(TheoremId id, std::set<TheoremId> needed, Checker& checker,
                    Clock::time_point deadline) {
  const auto found = checker.obligations.find(id);
  if (found == checker.obligations.end()) return;
  for (Obligation& obligation : found->second) {
    shrink(obligation, needed, checker, deadline);
    for (const Instance& hypothesis : obligation.hypotheses) needed.insert(hypothesis.theorem);
  }
}

std::vector<TheoremId> independent_invariants(PredicateId predicate, Checker& checker) {
  std::vector<TheoremId> kept = checker.invariants(predicate);
  std::vector<TheoremId> order = kept;
  sort_by_obscurity(order, checker.theorems);
  for (const TheoremId id : order) {
    if (kept.size() == 1) break;
    const Terms& parameters = checker.theorems[id].lemma->atoms[0].arguments;
    Obligation redundancy{.conclusion = Instance{id, parameters}};
    if (const Term element = open_variable(*redundancy.conclusion, checker.theorems)) {
      redundancy.conclusion->values.push_back(element);
    }
    for (const TheoremId other : kept) {
      if (other != id) redundancy.hypotheses.push_back({other, parameters});
    }
    if (discharge(redundancy, checker.theorems, checker.theory)) std::erase(kept, id);
  }
  return kept;
}

}  // namespace mlverify::solver
