// Equations such as `rev a @ b = rev c @ d`, as a zipper keeps. No column there is a part of
// another, so no solvable pattern says it; but there are few enough pairs of columns to compare
// them all.
#include <algorithm>
#include <map>

#include "solver/base/logic/build.hpp"
#include "solver/search/learn/views.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t fewest_columns = 4;
constexpr std::size_t most_columns = 6;
constexpr std::size_t fewest_rows = 12;

struct Oriented {
  std::size_t column;
  bool reversed;
};

/// A hash of the concatenation's value on every row.
std::size_t fingerprint(const patterns::Table& table, const Oriented& first,
                        const Oriented& second) {
  std::size_t hash = 0;
  const auto mix = [&](patterns::Letter letter) {
    hash = 1'000'003 * hash + static_cast<std::size_t>(letter + 2);
  };
  for (const patterns::Row& row : table) {
    for (const Oriented& part : {first, second}) {
      const patterns::Word& word = row[part.column];
      part.reversed ? std::for_each(word.rbegin(), word.rend(), mix)
                    : std::for_each(word.begin(), word.end(), mix);
    }
    mix(-1);
  }
  return hash;
}

void add_equations(const patterns::Table& table, const Terms& columns, Facts& facts) {
  const auto term_of = [&](const Oriented& part) {
    return part.reversed ? reverse(columns[part.column]) : columns[part.column];
  };
  std::map<std::size_t, Term> seen;
  for (std::size_t i = 0; i < 2 * columns.size(); ++i) {
    for (std::size_t j = 0; j < 2 * columns.size(); ++j) {
      if (i / 2 == j / 2) continue;
      const Oriented first{i / 2, i % 2 == 1};
      const Oriented second{j / 2, j % 2 == 1};
      const Term word = append(term_of(first), term_of(second));
      const auto [place, is_new] = seen.try_emplace(fingerprint(table, first, second), word);
      if (!is_new && !contains(place->second, columns[i / 2]) &&
          !contains(place->second, columns[j / 2])) {
        facts.push_back({equal(place->second, word), View::Words});
      }
    }
  }
}

}  // namespace

Facts concatenation_facts(const Group& group) {
  Facts facts;
  if (group.vocabulary.element || group.effort != Effort::Pairs || !group.guard.is_true())
    return facts;
  for (const Terms& all : group.vocabulary.words) {
    const Terms columns = group.table.defined(all, group.rows);
    if (columns.size() < fewest_columns || columns.size() > most_columns ||
        group.rows.size() < fewest_rows)
      continue;
    add_equations(word_table(group, columns), columns, facts);
  }
  return facts;
}

}  // namespace mlverify::solver
