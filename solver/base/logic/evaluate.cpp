#include "solver/base/logic/evaluate.hpp"

#include <algorithm>
#include <array>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/tree.hpp"

namespace mlverify::solver {
namespace {

template <typename Visit>
void for_each_item(const Term& list, const Visit& visit) {
  const Datatype& type = *list.sort().datatype;
  for (const Term* cell = &list; !cell->arguments().empty(); cell = &(*cell)[type.tail]) {
    visit((*cell)[type.head]);
  }
}

/// Counts a tree's inner nodes, joining the counts of siblings with `combine`.
template <typename Combine>
std::int64_t count_nodes(const Term& tree, const Combine& combine) {
  std::optional<std::int64_t> below;
  for (const Term& field : tree.arguments()) {
    if (field.sort() == tree.sort())
      below = combine(below.value_or(0), count_nodes(field, combine));
  }
  return below ? *below + 1 : 0;
}

Integer key_of(const Term& element) {
  return element.sort().is_int() ? element.number() : count_nodes(element, std::plus{});
}

void collect_elements(const Term& tree, Terms& items) {
  for (const auto& [part, is_letter] : in_order(tree)) {
    if (is_letter) {
      items.push_back(part);
    } else if (part.sort() == tree.sort()) {
      collect_elements(part, items);
    } else {
      for_each_item(part, [&](const Term& item) { items.push_back(item); });
    }
  }
}

Term natural_value(Sort sort, const Integer& value) {
  constexpr int largest = 4096;  // beyond this the chain of successors is not worth building
  if (value > largest) return {};
  Term result = construct(*sort.datatype->base);
  for (Integer n = 0; n < value; n = n + 1) result = construct(*sort.datatype->step, {result});
  return result;
}

Term evaluate_word(const Symbol& symbol, std::span<const Term> a) {
  Terms items = list_items(a.back());
  const auto position = [&] {
    const Integer end = std::ssize(items);
    return items.begin() + std::clamp(a[0].number(), Integer(0), end).to_machine().value_or(0);
  };
  switch (symbol.op) {
    case Op::Take: items.erase(position(), items.end()); break;
    case Op::Drop: items.erase(items.begin(), position()); break;
    case Op::Last: return items.empty() ? Term() : items.back();
    case Op::Sorted: return boolean(std::ranges::is_sorted(items, std::less{}, key_of));
    default: std::ranges::reverse(items); break;
  }
  return list_value(symbol.sort, items);
}

Term evaluate_measure(const Symbol& symbol, std::span<const Term> a) {
  Integer sum = 0;
  std::int64_t count = 0;
  for_each_item(a.back(), [&](const Term& item) {
    if (symbol.op == Op::Sum) sum = sum + key_of(item);
    if (symbol.op == Op::Length || (symbol.op == Op::Count && item == a[0])) ++count;
  });
  return number(symbol.op == Op::Sum ? sum : count);
}

/// And and Or, where one decisive argument outweighs any that have no value.
Term evaluate_connective(const Term& term, const Terms& values, const Oracle& oracle) {
  const bool neutral = term.is(Op::And);
  bool undefined = false;
  for (const Term& argument : term.arguments()) {
    Term value = evaluate(argument, values, oracle);
    if (value && value.is_true() != neutral) return value;
    undefined = undefined || !value;
  }
  return undefined ? Term() : boolean(neutral);
}

}  // namespace

Terms list_items(const Term& list) {
  Terms items;
  items.reserve(std::min<std::size_t>(list.weight() / 2, 32));
  for_each_item(list, [&](const Term& item) { items.push_back(item); });
  return items;
}

Term list_value(Sort sort, const Terms& items) {
  Term list = nil(sort);
  for (std::size_t i = items.size(); i-- > 0;) list = cons(items[i], list);
  return list;
}

Term evaluate(const Symbol& symbol, std::span<const Term> a) {
  switch (symbol.op) {
    case Op::Not: return boolean(a[0].is_false());
    case Op::And: return boolean(std::ranges::all_of(a, &Term::is_true));
    case Op::Or: return boolean(std::ranges::any_of(a, &Term::is_true));
    case Op::Ite: return a[0].is_true() ? a[1] : a[2];
    case Op::Equal: return boolean(a[0] == a[1]);
    case Op::LessEqual: return boolean(a[0].number() <= a[1].number());
    case Op::Add: {
      Integer total = 0;
      for (const Term& summand : a) total = total + summand.number();
      return number(total);
    }
    case Op::Multiply: return number(a[0].number() * a[1].number());
    case Op::Divide: return a[1].number() == 0 ? Term() : number(a[0].number() / a[1].number());
    case Op::Modulo: return a[1].number() == 0 ? Term() : number(a[0].number() % a[1].number());
    case Op::Construct: return {symbol, {a.begin(), a.end()}};
    case Op::Select: return &a[0].constructor() == symbol.constructor ? a[0][symbol.index] : Term();
    case Op::Is: return boolean(&a[0].constructor() == symbol.constructor);
    case Op::Append: {
      const Terms front = list_items(a[0]);
      Term list = a[1];
      for (std::size_t i = front.size(); i-- > 0;) list = cons(front[i], list);
      return list;
    }
    case Op::Reverse:
    case Op::Take:
    case Op::Drop:
    case Op::Last:
    case Op::Sorted: return evaluate_word(symbol, a);
    case Op::Length:
    case Op::Count:
    case Op::Sum: return evaluate_measure(symbol, a);
    case Op::Size: return number(count_nodes(a[0], std::plus{}));
    case Op::Height: return number(count_nodes(a[0], std::ranges::max));
    case Op::Cells: return cells(a[0]);
    case Op::Elements: {
      Terms items;
      collect_elements(a[0], items);
      return list_value(symbol.sort, items);
    }
    case Op::Natural: return natural_value(symbol.sort, a[0].number());
    default: return {};
  }
}

Term evaluate(const Term& term, const Terms& values, const Oracle& oracle) {
  if (term.is_value()) return term;
  if (term.is(Op::Variable)) return term.index() < values.size() ? values[term.index()] : Term();
  if (term.is(Op::And) || term.is(Op::Or)) return evaluate_connective(term, values, oracle);
  if (term.is(Op::Ite)) {
    const Term condition = evaluate(term[0], values, oracle);
    return condition ? evaluate(term[condition.is_true() ? 1 : 2], values, oracle) : Term();
  }
  const std::size_t arity = term.arguments().size();
  const bool is_call = term.is(Op::Call) || term.is(Op::Holds);
  std::array<Term, 2> few;  // most operators need no more, and so no memory
  Terms many(arity > few.size() || is_call || term.is(Op::Construct) ? arity : 0);
  const auto arguments = many.empty() ? std::span(few).first(arity) : std::span(many);
  for (std::size_t i = 0; i < arity; ++i) {
    arguments[i] = evaluate(term[i], values, oracle);
    if (!arguments[i]) return {};
  }
  if (term.is(Op::Construct)) return {term.symbol(), std::move(many)};
  if (oracle && is_call) return oracle(term.symbol(), many);
  if (oracle && term.is(Op::Select) && &arguments[0].constructor() != &term.constructor())
    return oracle(term.symbol(), {arguments[0]});
  return evaluate(term.symbol(), arguments);
}

}  // namespace mlverify::solver
