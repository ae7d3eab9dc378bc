#include "solver/search/learn/table.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/evaluate.hpp"

namespace mlverify::solver {
namespace {

void collect_elements(const Term& value, Sort sort, Terms& found) {
  if (value.sort() != sort) {
    for (const Term& part : value.arguments()) collect_elements(part, sort, found);
  } else if (std::ranges::find(found, value) == found.end()) {
    found.push_back(value);
  }
}

}  // namespace

Terms elements_to_try(const Terms& row, Sort sort) {
  constexpr std::size_t most = 10;
  Terms found;
  for (const Term& value : row) collect_elements(value, sort, found);
  if (found.size() > most) found.erase(found.begin() + most / 2, found.end() - most / 2);
  if (found.empty()) return {default_value(sort)};
  const Term& some = found[row.back().hash() % found.size()];
  if (sort.is_int()) collect_elements(some + number(row[0].hash() % 2 == 0 ? 1 : -1), sort, found);
  if (sort.is_natural()) collect_elements(construct(*sort.datatype->step, {some}), sort, found);
  return found;
}

bool allows(const Term& claim, const Terms& row) {
  const auto is_false = [&](const Terms& values) {
    const Term truth = evaluate(claim, values);
    return truth && truth.is_false();
  };
  if (claim.variable_bound() <= row.size()) return !is_false(row);
  const Term* element = &claim;
  while (!element->is(Op::Variable)) {
    element = &*std::ranges::max_element(element->arguments(), {}, &Term::variable_bound);
  }
  Terms extended = row;
  extended.emplace_back();
  return std::ranges::none_of(elements_to_try(row, element->sort()), [&](const Term& value) {
    extended.back() = value;
    return is_false(extended);
  });
}

Table::Table(const std::vector<Terms>& samples, const std::vector<Terms>& misses,
             const Term& element) {
  const auto add_rows = [&](const std::vector<Terms>& given) {
    for (std::size_t source = 0; source < given.size(); ++source) {
      arity_ = given[source].size();
      for (const Term& value :
           element ? elements_to_try(given[source], element.sort()) : Terms(1)) {
        rows_.push_back(given[source]);
        rows_.back().push_back(value);
        sources_.push_back(source);
      }
    }
  };
  add_rows(samples);
  const std::size_t sample_count = rows_.size();
  add_rows(misses);
  sample_rows_ = miss_rows_ = RowSet(rows_.size());
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    (row < sample_count ? sample_rows_ : miss_rows_).insert(row);
  }
}

Table::Table(const std::vector<Terms>& samples, Oracle oracle) : Table(samples, {}, {}) {
  oracle_ = std::move(oracle);
}

const Terms& Table::values(const Term& term) {
  if (const auto found = values_.find(term); found != values_.end()) return found->second;
  const bool is_strict = !term.is(Op::Ite) && !term.is(Op::And) && !term.is(Op::Or);
  std::vector<const Terms*> inputs;
  if (is_strict) {
    for (const Term& argument : term.arguments()) inputs.push_back(&values(argument));
  }
  const std::size_t first_miss = sample_rows_.size();
  Terms column(rows_.size());
  Terms arguments(inputs.size());
  for (std::size_t row = 0; row < rows_.size(); ++row) {
    if (term.variable_bound() <= arity_ && row > 0 && sources_[row] == sources_[row - 1] &&
        row != first_miss) {
      column[row] = column[row - 1];
    } else if (inputs.empty()) {
      column[row] = evaluate(term, rows_[row], oracle_);
    } else {
      for (std::size_t i = 0; i < inputs.size(); ++i) arguments[i] = (*inputs[i])[row];
      if (!std::ranges::all_of(arguments, &Term::operator bool)) continue;
      column[row] = term.is(Op::Call) || term.is(Op::Holds) ? oracle_(term.symbol(), arguments)
                                                            : evaluate(term.symbol(), arguments);
    }
  }
  return values_.emplace(term, std::move(column)).first->second;
}

const std::vector<patterns::Word>& Table::words(const Term& term) {
  const auto [place, is_new] = words_.try_emplace(term);
  if (!is_new) return place->second;
  for (const Term& list : values(term)) {
    patterns::Word& word = place->second.emplace_back();
    if (!list) continue;
    for (const Term& item : list_items(list)) {
      word.push_back(letters_.try_emplace(item, static_cast<int>(letters_.size())).first->second);
    }
  }
  return place->second;
}

Terms Table::defined(const Terms& columns, const std::vector<std::size_t>& rows) {
  Terms usable;
  for (const Term& column : columns) {
    const Terms& all = values(column);
    if (std::ranges::all_of(rows, [&](std::size_t row) { return static_cast<bool>(all[row]); })) {
      usable.push_back(column);
    }
  }
  return usable;
}

RowSet Table::where(const Term& formula, bool truth) {
  RowSet found(rows_.size());
  const Terms& all = values(formula);
  for (std::size_t row = 0; row < all.size(); ++row) {
    if (all[row] && all[row].is_true() == truth) found.insert(row);
  }
  return found;
}

const RowSet& Table::misses_against(const Term& formula) {
  const auto [place, is_new] = misses_against_.try_emplace(formula, rows_.size());
  if (!is_new) return place->second;
  for (const std::size_t row : miss_rows_.members()) {
    const Term truth = evaluate(formula, rows_[row]);
    if (truth && truth.is_false()) place->second.insert(row);
  }
  return place->second;
}

}  // namespace mlverify::solver
