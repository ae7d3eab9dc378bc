#include "solver/base/patterns/inference.hpp"

#include "solver/base/patterns/residues.hpp"

namespace mlverify::patterns {

Inference infer_pattern(const Table& table, const Rules& rules) {
  Residues residues(table, rules.algebra);
  std::vector<Step> steps;
  for (auto next = residues.next_steps(rules, 1); !next.empty();
       next = residues.next_steps(rules, 1)) {
    residues.apply(next.front());
    steps.push_back(next.front());
  }
  return {pattern_of(residues.width(), steps), std::move(steps)};
}

}  // namespace mlverify::patterns
