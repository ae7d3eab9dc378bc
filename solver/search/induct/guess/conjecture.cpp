#include "solver/search/induct/guess/conjecture.hpp"

#include <algorithm>

#include "solver/base/logic/word.hpp"
#include "solver/base/patterns/inference.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/matching.hpp"

namespace mlverify::solver {
namespace {

Terms words_in(const Term& value) {
  Terms words;
  for (const auto& [part, is_letter] : segments_of(value)) {
    const Segment plain{part.is(Op::Reverse) ? part[0] : part, is_letter};
    const Term word = concatenation(value.sort(), std::span(&plain, 1));
    if (std::ranges::count(words, word) == 0) words.push_back(word);
  }
  return words;
}

}  // namespace

std::shared_ptr<const SampleTable> table_for(const Term& subject, const Term& value, Table& table,
                                             const RowSet& rows) {
  const bool is_word = value.sort().is_list() && !value.is(Op::Ite) && !value.is_value();
  SampleTable shown{is_word ? words_in(value) : variables_of(subject), {}};
  for (const Term& column : is_word ? Terms() : outermost_applications(value)) {
    if (column != subject) shown.columns.push_back(column);
  }
  shown.columns.push_back(subject);
  patterns::Table words;
  for (const std::size_t row : rows.members()) {
    Terms cells;
    for (const Term& column : shown.columns) cells.push_back(table.values(column)[row]);
    if (shown.rows.size() == budget::most_rows_shown || std::ranges::count(cells, Term()) > 0)
      continue;
    shown.rows.push_back(std::move(cells));
    words.emplace_back();
    for (const Term& column : is_word ? shown.columns : Terms())
      words.back().push_back(table.words(column)[row]);
  }
  if (is_word && !words.empty()) shown.steps = patterns::infer_pattern(words, {}).steps;
  return std::make_shared<const SampleTable>(std::move(shown));
}

}  // namespace mlverify::solver
