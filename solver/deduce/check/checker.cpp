#include "solver/deduce/check/checker.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <utility>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/evaluate.hpp"
#include "solver/deduce/check/discharge.hpp"
#include "solver/kernel/axioms.hpp"

namespace mlverify::solver {
namespace {

PredicateId subject_of(const Theorem& theorem) { return theorem.lemma->atoms[0].predicate; }

bool evaluates_to(bool truth, const Term& formula, const Terms& values) {
  const Term value = evaluate(formula, values);
  return value && value.is_true() == truth;
}

}  // namespace

std::vector<Failure> Checker::establish(const std::vector<Lemma>& guesses,
                                        const std::vector<const Clause*>& clauses) {
  std::vector<TheoremId> alive;
  for (const Lemma& guess : guesses) {
    Theorem& stated = theorems[alive.emplace_back(theorems.add(guess))];
    stated.induction = alive.front();
    stated.measure = {kernel::depth_of(guess.atoms[0])};
  }
  std::vector<Failure> failures;
  std::set<PredicateId> weakened;
  for (bool first = true; first || !weakened.empty(); first = false) {
    const std::vector<TheoremId> assumed = alive;
    const std::set<PredicateId> changed = std::exchange(weakened, {});
    std::map<PredicateId, std::size_t> clauses_seen;
    for (const Clause* clause : clauses) {
      const std::size_t position = clauses_seen[clause->head->predicate]++;
      const auto is_changed = [&](const Atom& atom) { return changed.contains(atom.predicate); };
      if (!first && std::ranges::none_of(clause->body, is_changed)) continue;
      for (const TheoremId lost :
           check_clause(*clause, position, assumed, alive, first ? &failures : nullptr)) {
        std::erase(alive, lost);
        obligations.erase(lost);
        weakened.insert(subject_of(theorems[lost]));
      }
    }
  }
  for (const TheoremId proved : alive) invariants_[subject_of(theorems[proved])].push_back(proved);
  all_invariants_.insert(all_invariants_.end(), alive.begin(), alive.end());
  return failures;
}

std::vector<TheoremId> Checker::check_clause(const Clause& clause, std::size_t position,
                                             const std::vector<TheoremId>& assumed,
                                             const std::vector<TheoremId>& wanted,
                                             std::vector<Failure>* failures) {
  Obligation premises = obligation_for(clause);
  for (const Atom& atom : clause.body) {
    for (const TheoremId guess : assumed) {
      if (subject_of(theorems[guess]) == atom.predicate)
        premises.hypotheses.push_back({guess, atom.arguments});
    }
  }
  const Theory::Scope clause_scope(theory);
  assume_premises(premises, theorems, theory);
  std::vector<TheoremId> lost;
  for (const TheoremId guess : wanted) {
    if (subject_of(theorems[guess]) != clause.head->predicate) continue;
    Obligation obligation = premises;
    Instance& conclusion = obligation.conclusion.emplace(Instance{guess, clause.head->arguments});
    if (const Term element = open_variable(conclusion, theorems)) {
      conclusion.values.push_back(add_variable(*obligation.clause, {"x", element.sort()}));
    }
    const Theory::Scope scope(theory);
    const Answer answer = conclude(obligation, theorems, theory);
    if (answer == Answer::Unsat) {
      std::vector<Obligation>& proof = obligations[guess];
      proof.resize(std::max(proof.size(), position + 1));
      proof[position] = std::move(obligation);
      continue;
    }
    lost.push_back(guess);
    if (failures == nullptr) continue;
    failures->push_back({*theorems[guess].lemma, &clause});
    if (answer == Answer::Sat) failures->back().sample = counterexample(clause, obligation);
  }
  return lost;
}

Terms Checker::counterexample(const Clause& clause, const Obligation& obligation) {
  Terms unknowns;
  for (const Variable& unknown : obligation.clause->variables) {
    unknowns.push_back(variable(unknowns.size(), unknown.sort));
  }
  const Terms values = theory.example(unknowns);
  const auto is_true = [&](const Instance& hypothesis) {
    return !open_variable(hypothesis, theorems) &&
           evaluates_to(true, formula_of(hypothesis, theorems), values);
  };
  if (!evaluates_to(true, clause.constraint, values) ||
      !std::ranges::all_of(obligation.hypotheses, is_true) ||
      !evaluates_to(false, formula_of(*obligation.conclusion, theorems), values)) {
    return {};
  }
  Terms sample;
  for (const Term& argument : clause.head->arguments) sample.push_back(evaluate(argument, values));
  return std::ranges::all_of(sample, &Term::operator bool) ? sample : Terms();
}

Obligation Checker::obligation_for(const Clause& clause) const {
  Obligation obligation{.clause = clause, .facts = {clause.constraint}};
  for (const Atom& atom : clause.body) {
    for (const TheoremId invariant : invariants(atom.predicate)) {
      obligation.hypotheses.push_back({invariant, atom.arguments});
    }
  }
  return obligation;
}

bool Checker::rule_out(const Clause& goal, TheoremId theorem) {
  Obligation obligation = obligation_for(goal);
  if (!discharge(obligation, theorems, theory)) return false;
  obligations[theorem] = {std::move(obligation)};
  return true;
}

Sketch Checker::outline(TheoremId id, const DerivedSystem& system) const {
  const Theorem& theorem = theorems[id];
  const auto found = obligations.find(id);
  if (!theorem.lemma || theorem.lemma->atoms.empty())
    return found == obligations.end() ? theorem.sketch : sketch_of(found->second[0], theorems);

  const Ways& ways = system.ways[subject_of(theorem)];
  Sketch sketch = ways.at(ways.parameters);
  if (found == obligations.end()) return sketch;  // the predicate has no clause
  const Term element = open_variable({id, ways.parameters}, theorems);
  for (const Obligation& obligation : found->second) {
    Clause clause = *obligation.clause;
    Renaming to_sources(clause.pedigree->sources);
    if (element) {
      clause.variables.pop_back();
      to_sources.values.push_back(element);
    }
    sketch.cases.push_back({ways.through(clause), to_sources(sketch_of(obligation, theorems))});
  }
  return sketch;
}

const std::vector<TheoremId>& Checker::invariants(PredicateId predicate) const {
  static const std::vector<TheoremId> none;
  const auto found = invariants_.find(predicate);
  return found == invariants_.end() ? none : found->second;
}

}  // namespace mlverify::solver
