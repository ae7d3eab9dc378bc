// A decision list, found greedily as by Rivest: take the guard under which one term explains the
// most rows, and go on with the other rows. Terms are found from the target's values, by cutting
// columns off words or by looking sums up, and never by enumeration.
#include "solver/search/induct/guess/fit.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/guess/sums.hpp"

namespace mlverify::solver {
namespace {

using Words = std::vector<patterns::Word>;

struct Piece {
  Term term;
  const Words* words;
};

/// Cuts pieces off the front of the target's words until nothing is left of them.
bool spell(const Words& target, const std::vector<Piece>& pieces,
           const std::vector<std::size_t>& rows, const std::vector<std::size_t>& done,
           std::size_t pieces_left, Terms& chosen, int& fuel) {
  std::size_t k = 0;
  while (k < rows.size() && done[k] == target[rows[k]].size()) ++k;
  if (k == rows.size()) return true;
  if (pieces_left == 0 || --fuel < 0) return false;
  for (const auto& [term, words] : pieces) {
    bool makes_progress = false;
    for (k = 0; k < rows.size(); ++k) {
      const patterns::Word& part = (*words)[rows[k]];
      const auto rest = std::span(target[rows[k]]).subspan(done[k]);
      if (part.size() > rest.size() || !std::ranges::equal(part, rest.first(part.size()))) break;
      makes_progress = makes_progress || !part.empty();
    }
    if (k < rows.size() || !makes_progress) continue;
    std::vector<std::size_t> further = done;
    for (k = 0; k < rows.size(); ++k) further[k] += (*words)[rows[k]].size();
    chosen.push_back(term);
    if (spell(target, pieces, rows, further, pieces_left - 1, chosen, fuel)) return true;
    chosen.pop_back();
  }
  return false;
}

bool is_constant(const Terms& values, const std::vector<std::size_t>& rows) {
  return std::ranges::all_of(rows, [&](std::size_t row) { return values[row] == values[rows[0]]; });
}

}  // namespace

Fitter::Fitter(Table& table, Terms columns, const Definitions& definitions, bool with_products)
    : table_(table),
      columns_(std::move(columns)),
      definitions_(definitions),
      with_products_(with_products) {}

std::vector<Arm> Fitter::arms_for(const Term& target, RowSet rows) {
  std::vector<Arm> arms;
  while (arms.size() < budget::most_arms) {
    if (const Term value = term_for(target, rows, arms.empty())) {
      arms.push_back({boolean(true), value, rows.size()});
      break;
    }
    Arm best;
    RowSet taken;
    std::set<RowSet> tried;
    for (const auto& [guard, where] : conditions()) {
      const RowSet group = where & rows;
      const std::size_t support = group.size();
      if (support < budget::least_support_of_an_arm || support == rows.size() ||
          !tried.insert(group).second)
        continue;
      const Term value = term_for(target, group, false);
      if (!value) continue;
      const bool completes = static_cast<bool>(term_for(target, rows - group, false));
      if (!completes && support <= best.support) continue;
      best = {guard, value, support};
      taken = group;
      if (completes) break;
    }
    if (!best.guard) break;
    arms.push_back(best);
    rows = rows - taken;
  }
  return arms;
}

Term Fitter::term_for(const Term& target, const RowSet& rows, bool thorough) {
  const Rows members = rows.members();
  const Terms& values = table_.values(target);
  if (!std::ranges::all_of(members, [&](std::size_t row) { return bool(values[row]); })) return {};
  const Sort sort = target.sort();
  if (is_constant(values, members) && values[members[0]].weight() <= 2) return values[members[0]];
  if (sort.is_bool()) return condition_for(target, rows);
  if (Term column = column_for(target, members)) return column;
  if (sort.is_int()) return sum_for(target, members, thorough);
  return sort.is_list() ? word_for(target, members, thorough)
                        : construction_for(target, rows, thorough);
}

Term Fitter::column_for(const Term& target, const Rows& rows) {
  const Terms& wanted = table_.values(target);
  for (const Term& column : columns_) {
    if (column.sort() != target.sort()) continue;
    const Terms& values = table_.values(column);
    if (std::ranges::all_of(rows, [&](std::size_t row) { return values[row] == wanted[row]; }))
      return column;
  }
  return {};
}

Term Fitter::condition_for(const Term& target, const RowSet& rows) {
  const RowSet wanted = table_.where(target, true) & rows;
  for (const auto& [formula, where] : conditions()) {
    if (wanted.within(where) && (where & rows) == wanted) return formula;
  }
  return {};
}

Term Fitter::construction_for(const Term& target, const RowSet& rows, bool thorough) {
  const Rows members = rows.members();
  const Terms& values = table_.values(target);
  const Constructor& constructor = values[members[0]].constructor();
  const auto is_alike = [&](std::size_t row) { return &values[row].constructor() == &constructor; };
  if (!std::ranges::all_of(members, is_alike)) return {};
  Terms fields;
  while (fields.size() < constructor.fields.size()) {
    fields.push_back(term_for(select(constructor, fields.size(), target), rows, thorough));
    if (!fields.back()) return {};
  }
  return construct(constructor, std::move(fields));
}

Term Fitter::word_for(const Term& target, const Rows& rows, bool thorough) {
  const Sort sort = target.sort();
  std::vector<Piece> pieces;
  const auto offer = [&](const Term& word) { pieces.push_back({word, &table_.words(word)}); };
  for (const Term& column : columns_) {
    if (column.is(Op::Select) && table_.defined({column}, rows).empty()) continue;
    if (column.sort() == sort.datatype->element()) offer(cons(column, nil(sort)));
    if (column.sort() != sort) continue;
    offer(column);
    offer(reverse(column));
  }
  Terms chosen;
  int fuel = thorough ? 200 : 12;
  for (std::size_t most = 1; most <= (thorough ? 5 : 3); most += 2) {
    if (spell(table_.words(target), pieces, rows, Rows(rows.size()), most, chosen, fuel)) break;
  }
  Term word = chosen.empty() ? Term() : nil(sort);
  for (const Term& piece : chosen) word = append(word, piece);
  return word;
}

Term Fitter::sum_for(const Term& target, const Rows& rows, bool thorough) {
  Terms numbers = columns_;
  std::erase_if(numbers, [](const Term& column) { return !column.sort().is_int(); });
  return short_sum(target, numbers, table_, rows, thorough, thorough && with_products_);
}

void Fitter::add_condition(const Term& formula, const RowSet& yes, const RowSet& no) {
  if (formula.is(Op::Boolean)) return;
  if (groups_.insert(yes).second) conditions_.push_back({formula, yes});
  if (groups_.insert(no).second) conditions_.push_back({negation(formula), no});
}

const std::vector<Condition>& Fitter::conditions() {
  if (!conditions_.empty()) return conditions_;
  const auto offer = [&](const Term& test) {
    Terms parts = definedness_of(test, definitions_);
    parts.push_back(test);
    const Term formula = conjunction(parts);
    add_condition(formula, table_.where(formula, true), table_.where(formula, false));
  };
  for (const Term& column : columns_) {
    if (column.sort().is_bool()) offer(column);
  }
  // Before the comparisons: one of `Some`'s content may be true on the same rows, and means less.
  for (const Term& column : columns_) {
    if (!column.sort().is_data() || column.sort().is_recursive()) continue;
    for (const Constructor& constructor : column.sort().datatype->constructors)
      offer(is(constructor, column));
  }
  add_comparisons();
  for (const Term& column : columns_) {
    if (!column.sort().is_data()) continue;
    for (const Constructor& constructor : column.sort().datatype->constructors) {
      if (constructor.fields.empty()) offer(is(constructor, column));
    }
    for (const Term& other : columns_) {
      if (other.sort() == column.sort() && other < column && !has_application(column))
        offer(equal(other, column));
    }
  }
  return conditions_;
}

void Fitter::add_comparisons() {
  Terms numbers;
  for (const Term& column : columns_) {
    if (column.sort().is_int() && numbers.size() < budget::most_compared) numbers.push_back(column);
  }
  numbers.push_back(number(0));
  for (std::size_t i = 0; i < numbers.size(); ++i) {
    for (std::size_t j = 0; j < i; ++j) {
      const Terms& a = table_.values(numbers[j]);
      const Terms& b = table_.values(numbers[i]);
      RowSet below(a.size());
      RowSet same(a.size());
      RowSet above(a.size());
      for (std::size_t row = 0; row < a.size(); ++row) {
        if (!a[row] || !b[row]) continue;
        const auto order = a[row].number() <=> b[row].number();
        (order < 0 ? below : order > 0 ? above : same).insert(row);
      }
      if (numbers[i].is_value() && numbers[j].is(Op::Length)) continue;  // said by a constructor
      add_condition(equal(numbers[j], numbers[i]), same, below | above);
      add_condition(less(numbers[j], numbers[i]), below, same | above);
      add_condition(less(numbers[i], numbers[j]), above, same | below);
    }
  }
}

}  // namespace mlverify::solver
