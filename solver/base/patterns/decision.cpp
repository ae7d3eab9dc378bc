#include "solver/base/patterns/decision.hpp"

#include <algorithm>
#include <limits>

#include "solver/base/patterns/inference.hpp"
#include "solver/base/patterns/residues.hpp"

namespace mlverify::patterns {
namespace {

std::set<Letter> constants_of(const TuplePattern& pattern) {
  std::set<Letter> constants;
  for (const auto& component : pattern.components) {
    for (const Symbol symbol : component) {
      if (symbol.kind == Symbol::Kind::Constant) constants.insert(symbol.id);
    }
  }
  return constants;
}

/// In a disjoint union, a variable that occurs twice is empty, and a constant cannot occur twice.
/// Nothing is returned for a pattern that has no tuples.
std::optional<TuplePattern> without_repeats(TuplePattern pattern, Algebra algebra) {
  if (algebra != Algebra::Set) return pattern;
  pattern = canonical(pattern, algebra);
  std::set<Symbol> repeated;
  for (const auto& component : pattern.components) {
    for (std::size_t i = 1; i < component.size(); ++i) {
      if (component[i] != component[i - 1]) continue;
      if (component[i].kind == Symbol::Kind::Constant) return std::nullopt;
      repeated.insert(component[i]);
    }
  }
  for (auto& component : pattern.components) {
    std::erase_if(component, [&](Symbol symbol) { return repeated.contains(symbol); });
  }
  return pattern;
}

bool matches_all(const Inference& solved, const Table& table, Algebra algebra) {
  return table[0].size() == solved.pattern.components.size() &&
         admits_all(Residues(table, algebra), solved.steps);
}

}  // namespace

Table characteristic_table(const TuplePattern& pattern, std::set<Letter> taken) {
  taken.merge(constants_of(pattern));
  Letter next = 0;
  const auto fresh = [&] {
    while (taken.contains(next)) ++next;
    return next++;
  };
  const std::vector<int> variables = variables_of(pattern);
  const int bound = variables.empty() ? 0 : *std::max_element(variables.begin(), variables.end());
  Table table(2);
  for (Row& row : table) {
    Row values(static_cast<std::size_t>(bound) + 1);
    for (const int variable : variables) values[variable] = {fresh(), fresh()};
    row = instantiate(pattern, values);
  }
  return table;
}

std::optional<Inference> solve(const TuplePattern& pattern, Algebra algebra) {
  const std::optional<TuplePattern> plain = without_repeats(pattern, algebra);
  if (!plain) return std::nullopt;
  const Table table = characteristic_table(*plain);
  const Rules rules{algebra, true, true};
  const TuplePattern wanted = canonical(*plain, algebra);
  const auto solves = [&](const Inference& found) {
    return canonical(found.pattern, algebra) == wanted;
  };
  if (Inference found = infer_pattern(table, rules); solves(found)) return found;
  if (algebra == Algebra::Sequence) return std::nullopt;
  Conjunction all = infer_conjunction(table, rules, std::numeric_limits<std::size_t>::max());
  const auto found = std::find_if(all.conjuncts.begin(), all.conjuncts.end(), solves);
  if (found == all.conjuncts.end()) return std::nullopt;
  return std::move(*found);
}

bool matches(const Inference& solved, const Row& row, Algebra algebra) {
  return matches_all(solved, {row}, algebra);
}

bool includes(const Inference& outer, const TuplePattern& inner, Algebra algebra) {
  const std::optional<TuplePattern> plain = without_repeats(inner, algebra);
  return !plain ||
         matches_all(outer, characteristic_table(*plain, constants_of(outer.pattern)), algebra);
}

bool equivalent(const Inference& a, const Inference& b, Algebra algebra) {
  return includes(a, b.pattern, algebra) && includes(b, a.pattern, algebra);
}

}  // namespace mlverify::patterns
