#include "solver/search/learn/spacer.hpp"

#include "solver/outside/backends/spacer.hpp"

namespace mlverify::solver {

void learn_from_spacer(const ClauseSystem& system, const Dependencies& graph,
                       const std::vector<Clause>& goals, std::chrono::milliseconds limit,
                       Checker& checker) {
  std::vector<PredicateId> roots;
  for (const Clause& goal : goals) {
    for (const Atom& atom : goal.body) roots.push_back(atom.predicate);
  }
  ClauseSystem slice{system.signature, system.predicates, goals};
  std::vector<const Clause*> clauses;
  std::vector<bool> is_needed(system.predicates.size());
  for (const std::size_t component : graph.needed_by(roots)) {
    for (const PredicateId predicate : graph.components[component].predicates) {
      is_needed[predicate] = true;
      for (const std::size_t index : graph.clauses_of[predicate]) {
        clauses.push_back(&system.clauses[index]);
        slice.clauses.push_back(system.clauses[index]);
      }
    }
  }
  std::vector<Lemma> guesses = spacer_guesses(slice, limit);
  // Spacer takes a predicate whose clauses it was not given to be false.
  std::erase_if(guesses, [&](const Lemma& guess) { return !is_needed[guess.atoms[0].predicate]; });
  if (!guesses.empty()) checker.establish(guesses, clauses);
}

}  // namespace mlverify::solver
