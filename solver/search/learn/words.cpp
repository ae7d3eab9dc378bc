// The word view. A solvable pattern needs no quantifier: each of its variables is a slice of one
// column, at offsets that the lengths of the columns give.
#include <utility>

#include "solver/base/logic/build.hpp"
#include "solver/search/learn/views.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t state_budget = 60;

/// What the steps have left of one column.
struct Residue {
  Term skipped;  // how many elements are cut off at the front
  Term length;
  bool cut_behind = false;
};

/// The value of each pattern variable, by the number of the column that it is left of.
Terms solve(const patterns::Inference& inference, const Terms& columns) {
  std::vector<Residue> residues;
  for (const Term& column : columns) residues.push_back({number(0), length(column)});
  for (const patterns::Step& step : inference.steps) {
    if (step.rule == patterns::Rule::Epsilon) continue;
    Residue& residue = residues[step.column];
    const Term cut = residues[step.other].length;
    residue.length = residue.length - cut;
    if (step.rule == patterns::Rule::Prefix || step.rule == patterns::Rule::ReversePrefix) {
      residue.skipped = residue.skipped + cut;
    } else {
      residue.cut_behind = true;
    }
  }
  Terms values;
  for (const auto& [skipped, kept, cut_behind] : residues) {
    const Term rest = drop(skipped, columns[values.size()]);
    values.push_back(cut_behind ? take(kept, rest) : rest);
  }
  for (std::size_t i = columns.size(); i-- > 0;) {  // a whole column is simpler than a slice
    const auto& component = inference.pattern.components[i];
    if (component.size() != 1) continue;
    const bool reversed = component[0].kind == patterns::Symbol::Kind::Reversed;
    values[component[0].id] = reversed ? reverse(columns[i]) : columns[i];
  }
  return values;
}

void add_facts(const patterns::Inference& inference, const Terms& columns, Facts& facts) {
  const Terms values = solve(inference, columns);
  for (std::size_t i = 0; i < columns.size(); ++i) {
    Term word = nil(columns[i].sort());
    for (const patterns::Symbol& symbol : inference.pattern.components[i]) {
      const Term& value = values[symbol.id];
      word = append(word, symbol.kind == patterns::Symbol::Kind::Reversed ? reverse(value) : value);
    }
    facts.push_back({equal(columns[i], word), View::Words, columns, inference.steps});
  }
}

/// A list and its two cuts say the same, and would let the rewriting take the list for either.
Terms without_lists_that_are_cut(Terms columns) {
  const Terms all = columns;
  for (const Term& column : all) {
    if (column.is(Op::Take)) std::erase(columns, column[1]);
  }
  return columns;
}

}  // namespace

patterns::Table word_table(const Group& group, const Terms& columns) {
  std::vector<const std::vector<patterns::Word>*> words;
  for (const Term& column : columns) words.push_back(&group.table.words(column));
  patterns::Table table;
  std::size_t previous = SIZE_MAX;
  for (const std::size_t row : group.rows) {
    if (std::exchange(previous, group.table.source_of(row)) == group.table.source_of(row)) continue;
    patterns::Row& cells = table.emplace_back();
    for (const auto* column : words) cells.push_back((*column)[row]);
  }
  return table;
}

Facts word_facts(const Group& group) {
  Facts facts;
  if (group.vocabulary.element) return facts;
  for (const Terms& all : group.vocabulary.words) {
    const Terms columns = without_lists_that_are_cut(group.table.defined(all, group.rows));
    if (columns.empty()) continue;
    const patterns::Table table = word_table(group, columns);
    if (group.effort < (group.guard.is_true() ? Effort::Guards : Effort::Pairs) ||
        group.guard.is(Op::And)) {
      add_facts(patterns::infer_pattern(table, {}), columns, facts);
      continue;
    }
    for (const auto& conjunct : patterns::infer_conjunction(table, {}, state_budget).conjuncts) {
      add_facts(conjunct, columns, facts);
    }
  }
  return facts;
}

}  // namespace mlverify::solver
