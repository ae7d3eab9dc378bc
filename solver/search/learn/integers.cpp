// The integer view: affine equalities between numbers, lengths and measures, and their products.
#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/learn/affine.hpp"
#include "solver/search/learn/views.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_products = 60;

View view_of(const Term& equation) {
  if (contains(equation, Op::Sum) || contains(equation, Op::Height)) return View::Measures;
  return contains(equation, Op::Count) ? View::Bags : View::Integers;
}

Terms equalities(const Group& group, Terms columns) {
  columns.insert(columns.begin(), number(1));
  std::vector<const Terms*> values;
  for (const Term& column : columns) values.push_back(&group.table.values(column));
  LinearEquations equations(columns.size());
  LinearEquations::Vector point(columns.size());
  for (const std::size_t row : group.rows) {
    if (equations.basis().empty()) break;
    for (std::size_t i = 0; i < point.size(); ++i) point[i] = (*values[i])[row].number();
    equations.add_point(point);
  }
  // Few points always lie on some plane; what they show by chance has odd coefficients.
  const std::size_t rank = columns.size() - equations.basis().size();
  const bool well_supported = group.rows.size() >= 2 * rank + 2;
  Terms found;
  for (const auto& coefficients : equations.basis()) {
    const auto is_plain = [&](const Integer& c) { return abs(c) <= (well_supported ? 1000 : 1); };
    if (!std::all_of(coefficients.begin() + 1, coefficients.end(), is_plain)) continue;
    Terms summands;
    for (std::size_t i = 0; i < columns.size(); ++i) {
      if (coefficients[i].sign() != 0) summands.push_back(number(coefficients[i]) * columns[i]);
    }
    if (well_supported || summands.size() <= 3) found.push_back(equal(add(summands), number(0)));
  }
  return found;
}

/// The products of two or more factors, lowest degree first, for as many degrees as are affordable.
Terms products_of(const Terms& factors) {
  const bool has_lists =
      std::ranges::any_of(factors, [](const Term& f) { return f.is(Op::Length); });
  const int highest_degree = has_lists ? 2 : 4;
  Terms products;
  Terms previous = factors;
  for (int degree = 2; degree <= highest_degree; ++degree) {
    Terms next;
    for (const Term& lower : previous) {
      for (const Term& factor : factors) {
        if (std::ranges::count(next, lower * factor) == 0) next.push_back(lower * factor);
      }
    }
    if (products.size() + next.size() > most_products || (degree == 4 && factors.size() > 1)) break;
    products.insert(products.end(), next.begin(), next.end());
    previous = std::move(next);
  }
  return products;
}

/// Products are costly, so they are tried for an output that is a number, and for the length of a
/// list that is made from two inputs, as by `repeat n l`.
bool has_plain_output(const Vocabulary& vocabulary) {
  const auto is_number = [](const Term& column) {
    return column.is(Op::Variable) || column.is(Op::Select) ||
           (column.is(Op::Size) && column[0].sort().is_natural());
  };
  const auto split =
      vocabulary.integers.begin() + static_cast<std::ptrdiff_t>(vocabulary.input_integers);
  return std::any_of(split, vocabulary.integers.end(), is_number) ||
         (vocabulary.input_integers == 2 &&
          std::none_of(vocabulary.integers.begin(), split,
                       [](const Term& c) { return c.is(Op::Size); }));
}

}  // namespace

Facts affine_facts(const Group& group) {
  Facts facts;
  for (const Term& equation :
       equalities(group, group.table.defined(group.vocabulary.integers, group.rows))) {
    facts.push_back({equation, view_of(equation)});
  }
  return facts;
}

Facts product_facts(const Group& group) {
  const Vocabulary& vocabulary = group.vocabulary;
  const bool wanted = group.guard.is_true()
                          ? group.effort >= Effort::Guards
                          : group.effort >= Effort::Pairs && group.guard.weight() <= 4;
  if (!wanted || vocabulary.input_integers == 0 || !has_plain_output(vocabulary)) return {};
  const auto split =
      vocabulary.integers.begin() + static_cast<std::ptrdiff_t>(vocabulary.input_integers);
  Terms columns = group.table.defined({vocabulary.integers.begin(), split}, group.rows);
  for (const Term& product : products_of(columns)) {
    if (2 * columns.size() + 8 < group.rows.size()) columns.push_back(product);
  }
  for (const Term& column : group.table.defined({split, vocabulary.integers.end()}, group.rows)) {
    columns.push_back(column);
  }
  Facts facts;
  for (const Term& equation : equalities(group, columns)) {
    // An equation between inputs alone only tells that the samples have few distinct values.
    const auto is_used = [&](const Term& column) { return contains(equation, column); };
    if (std::any_of(split, vocabulary.integers.end(), is_used))
      facts.push_back({equation, View::Products});
  }
  return facts;
}

}  // namespace mlverify::solver
