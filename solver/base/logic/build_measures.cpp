// Builders of the measures of lists and trees. Each is pushed through constructors and Append.
#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/base/logic/tree.hpp"

namespace mlverify::solver {
namespace {

/// A measure that adds up over segments and ignores their order.
template <typename OfLetter, typename OfList>
Term additive(const Term& list, const OfLetter& of_letter, const OfList& of_list) {
  Polynomial total;
  for (const auto& [part, is_letter] : segments_of(list)) {
    total.add(is_letter ? of_letter(part) : of_list(part.is(Op::Reverse) ? part[0] : part));
  }
  return total.to_term();
}

Term measure(Op op, Terms arguments) { return {{op, Sort::integer()}, std::move(arguments)}; }

}  // namespace

Term length(const Term& list) {
  Polynomial total;
  for (const Segment& segment : segments_of(list)) total.add(length_of(segment));
  return total.to_term();
}

Term count(const Term& element, const Term& list) {
  return additive(
      list, [&](const Term& letter) { return ite(equal(element, letter), number(1), number(0)); },
      [&](const Term& part) {
        return measure(Op::Count, {element, part});
      });
}

Term member(const Term& element, const Term& list) {
  return less_equal(number(1), count(element, list));
}

Term sum(const Term& list) {
  return additive(list, magnitude, [](const Term& part) { return measure(Op::Sum, {part}); });
}

Term sorted(const Term& list) {
  const auto in_order = [](const Term& a, const Term& b) {
    return less_equal(magnitude(a), magnitude(b));
  };
  Terms conditions;
  Term rest = list;
  while (rest.is(Op::Append) || (rest.is(Op::Construct) && !rest.arguments().empty())) {
    const Term next = rest.is(Op::Append) ? rest[1] : tail(rest);
    if (rest.is(Op::Append)) {
      conditions.push_back(sorted(rest[0]));
      conditions.push_back(
          disjunction({is_nil(rest[0]), is_nil(next), in_order(last(rest[0]), head(next))}));
    } else {
      conditions.push_back(disjunction({is_nil(next), in_order(head(rest), head(next))}));
    }
    rest = next;
  }
  if (!rest.is(Op::Construct)) conditions.push_back({{Op::Sorted, Sort::boolean()}, {rest}});
  return conjunction(conditions);
}

Term size(const Term& tree) {
  if (tree.is(Op::Natural)) {
    const Term& value = tree[0];
    if (evidently_nonnegative(value)) return value;
    return ite(less_equal(number(0), value), value, number(0));
  }
  if (!tree.is(Op::Construct)) return measure(Op::Size, {tree});
  Terms sizes;
  for (const Term& child : children_of(tree)) sizes.push_back(size(child));
  return sizes.empty() ? number(0) : add(sizes) + number(1);
}

Term height(const Term& tree) {
  if (!tree.is(Op::Construct)) return measure(Op::Height, {tree});
  Term highest;
  for (const Term& child : children_of(tree)) {
    const Term own = height(child);
    highest = highest ? ite(less_equal(own, highest), highest, own) : own;
  }
  return highest ? highest + number(1) : number(0);
}

Term cells(const Term& value) {
  if (!value.sort().is_data()) return number(0);
  if (value.is(Op::Append)) return cells(value[0]) + cells(value[1]);
  if (value.is(Op::Reverse)) return cells(value[0]);
  if (!value.is(Op::Construct)) return measure(Op::Cells, {value});
  Terms parts{number(value.arguments().empty() ? 0 : 1)};
  for (const Term& field : value.arguments()) parts.push_back(cells(field));
  return add(parts);
}

Term elements(const Term& tree) {
  const Sort word = Sort::data(*tree.sort().datatype->word);
  if (!tree.is(Op::Construct)) return {{Op::Elements, word}, {tree}};
  const Segments parts = in_order(tree);
  Term result = nil(word);
  for (std::size_t i = parts.size(); i-- > 0;) {
    const auto& [part, is_letter] = parts[i];
    result = is_letter ? cons(part, result)
                       : append(part.sort() == word ? part : elements(part), result);
  }
  return result;
}

Term natural(Sort sort, const Term& value) {
  if (value.is(Op::Size) && value[0].sort() == sort) return value[0];
  if (value.is(Op::Number) && value.number() <= 0) return construct(*sort.datatype->base);
  constexpr int longest_chain = 64;
  if (evidently_nonnegative(value - number(1)) && polynomial(value).constant <= longest_chain) {
    return construct(*sort.datatype->step, {natural(sort, value - number(1))});
  }
  return {{Op::Natural, sort}, {value}};
}

Term witness(const Term& a, const Term& b) {
  return {{Op::Witness, a.sort().datatype->element()}, {a, b}};
}

Term magnitude(const Term& term) {
  if (term.sort().is_int()) return term;
  return term.sort().is_list() ? length(term) : size(term);
}

}  // namespace mlverify::solver
