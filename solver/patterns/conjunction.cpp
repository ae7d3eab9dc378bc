// CTPinf: a depth-first search through all orders of rewriting. A solvable pattern determines its
// residues, so two orders that reach the same pattern have the same future and are followed once.

#include <algorithm>
#include <limits>
#include <set>

#include "solver/patterns/decision.hpp"
#include "solver/patterns/inference.hpp"
#include "solver/patterns/residues.hpp"

namespace mlverify::patterns {
namespace {

/// A state on the path of the search, with the steps from it that are still to be tried.
struct Branch {
  Residues residues;
  std::vector<Step> untried;  // the preferred step last
};

Branch branch_at(Residues residues, const Rules& rules) {
  std::vector<Step> steps = residues.next_steps(rules, std::numeric_limits<std::size_t>::max());
  std::reverse(steps.begin(), steps.end());
  return {std::move(residues), std::move(steps)};
}

void conjoin(std::vector<Inference>& conjuncts, Inference added, Algebra algebra) {
  const auto implies = [&](const Inference& a, const Inference& b) {
    return includes(b, a.pattern, algebra);
  };
  if (std::any_of(conjuncts.begin(), conjuncts.end(),
                  [&](const Inference& known) { return implies(known, added); })) {
    return;
  }
  std::erase_if(conjuncts, [&](const Inference& known) { return implies(added, known); });
  conjuncts.push_back(std::move(added));
}

}  // namespace

Conjunction infer_conjunction(const Table& table, const Rules& rules, std::size_t state_budget) {
  std::vector<Inference> conjuncts{infer_pattern(table, rules)};
  // A pattern without variables is a single tuple, and nothing that holds is stronger.
  if (variables_of(conjuncts.front().pattern).empty()) return {std::move(conjuncts), true};

  std::set<TuplePattern> seen;
  std::vector<Branch> path{branch_at(Residues(table, rules.algebra), rules)};
  std::vector<Step> steps;
  while (!path.empty()) {
    Branch& branch = path.back();
    if (branch.untried.empty()) {
      path.pop_back();
      continue;
    }
    steps.resize(path.size() - 1);
    steps.push_back(branch.untried.back());
    branch.untried.pop_back();
    TuplePattern pattern = pattern_of(branch.residues.width(), steps);
    if (!seen.insert(canonical(pattern, rules.algebra)).second) continue;
    if (seen.size() > state_budget) return {std::move(conjuncts), false};

    Residues next = branch.residues;
    next.apply(steps.back());
    path.push_back(branch_at(std::move(next), rules));
    if (path.back().untried.empty()) conjoin(conjuncts, {std::move(pattern), steps}, rules.algebra);
  }
  return {std::move(conjuncts), true};
}

}  // namespace mlverify::patterns
