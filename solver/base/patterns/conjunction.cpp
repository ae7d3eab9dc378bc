// CTPinf: a depth-first search through all orders of rewriting. A solvable pattern determines its
// residues, so two orders that reach the same pattern have the same future and are followed once.

#include <algorithm>
#include <limits>
#include <set>

#include "solver/base/patterns/decision.hpp"
#include "solver/base/patterns/inference.hpp"
#include "solver/base/patterns/residues.hpp"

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

/// Patterns of one table, of which none implies another.
class Conjuncts {
 public:
  Conjuncts(const Table& table, Algebra algebra) : algebra_(algebra) {
    for (const Word& word : table.front()) constants_.insert(word.begin(), word.end());
  }

  void add(Inference inference) {
    Residues tuples(characteristic_table(inference.pattern, constants_), algebra_);
    Entry added{std::move(inference), std::move(tuples)};
    if (std::ranges::any_of(entries_, [&](const Entry& known) { return known.implies(added); }))
      return;
    std::erase_if(entries_, [&](const Entry& known) { return added.implies(known); });
    entries_.push_back(std::move(added));
  }

  Conjunction conjunction(bool complete) && {
    Conjunction result{{}, complete};
    for (Entry& entry : entries_) result.conjuncts.push_back(std::move(entry.inference));
    return result;
  }

 private:
  struct Entry {
    Inference inference;
    Residues tuples;  // its characteristic table, kept for the many tests of inclusion
    [[nodiscard]] bool implies(const Entry& other) const {
      return admits_all(tuples, other.inference.steps);
    }
  };

  Algebra algebra_;
  std::set<Letter> constants_;
  std::vector<Entry> entries_;
};

}  // namespace

Conjunction infer_conjunction(const Table& table, const Rules& rules, std::size_t state_budget) {
  Inference first = infer_pattern(table, rules);
  // A pattern without variables is a single tuple, and nothing that holds is stronger.
  if (variables_of(first.pattern).empty()) return {{std::move(first)}, true};
  Conjuncts conjuncts(table, rules.algebra);
  conjuncts.add(std::move(first));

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
    if (seen.size() > state_budget) return std::move(conjuncts).conjunction(false);

    Residues next = branch.residues;
    next.apply(steps.back());
    path.push_back(branch_at(std::move(next), rules));
    if (path.back().untried.empty()) conjuncts.add({std::move(pattern), steps});
  }
  return std::move(conjuncts).conjunction(true);
}

}  // namespace mlverify::patterns
