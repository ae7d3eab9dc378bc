#include "solver/smt/laws.hpp"

#include <algorithm>

#include "solver/logic/build.hpp"
#include "solver/logic/polynomial.hpp"
#include "solver/logic/tree.hpp"
#include "solver/smt/simplifier.hpp"

namespace mlverify::solver {
namespace {

Term nonnegative(const Term& term) { return less_equal(number(0), term); }

Term plain_measure(Op op, const Term& term) { return {{op, Sort::integer()}, {term}}; }

Term plain_test(const Constructor& constructor, const Term& term) {
  return {{Op::Is, Sort::boolean(), 0, &constructor}, {term}};
}

Term plain_select(const Constructor& constructor, std::size_t field, const Term& term) {
  return {{Op::Select, constructor.fields[field].sort, field, &constructor}, {term}};
}

Term spelled_out(const Constructor& constructor, const Term& term) {
  Terms fields;
  for (std::size_t i = 0; i < constructor.fields.size(); ++i) {
    fields.push_back(plain_select(constructor, i, term));
  }
  return implication(is(constructor, term), equal(term, construct(constructor, fields)));
}

bool is_built(const Term& term) {
  return term.is(Op::Construct) || term.is(Op::Append) || term.is(Op::Reverse) ||
         term.is(Op::Natural);
}

/// Lists and naturals: their Length or Size also tells their constructors apart.
void add_magnitude_laws(const Term& term, Terms& laws) {
  const Term plain = plain_measure(term.sort().is_list() ? Op::Length : Op::Size, term);
  if (term.is(Op::Construct) && !term.arguments().empty()) {
    laws.push_back(equal(plain, plain_measure(plain.op(), tail(term)) + number(1)));
  } else if (is_built(term)) {
    laws.push_back(equal(plain, magnitude(term)));
  } else {
    laws.push_back(nonnegative(plain));
  }
  if (!term.is(Op::Construct)) laws.push_back(disjunction({is_nil(term), less(number(0), plain)}));
  if (term.sort().is_natural() && !term.is(Op::Natural)) {
    laws.push_back(equal(term, Term({Op::Natural, term.sort()}, {plain})));
  }
}

void add_constructor_laws(const Term& term, Terms& laws) {
  const Datatype& type = *term.sort().datatype;
  if (term.is(Op::Construct)) {
    for (std::size_t i = 0; i < term.arguments().size(); ++i) {
      laws.push_back(equal(plain_select(term.constructor(), i, term), term[i]));
    }
  }
  if (type.shape == Shape::List || type.shape == Shape::Natural) {
    add_magnitude_laws(term, laws);
  } else if (term.is(Op::Construct)) {
    if (type.constructors.size() > 1) laws.push_back(plain_test(term.constructor(), term));
  } else {
    Terms tests;
    for (const Constructor& constructor : type.constructors) {
      tests.push_back(plain_test(constructor, term));
      if (constructor.fields.empty()) {
        laws.push_back(implication(tests.back(), equal(term, construct(constructor))));
      } else if (type.shape != Shape::Tree) {
        laws.push_back(spelled_out(constructor, term));
      }
    }
    laws.push_back(disjunction(tests));
  }
}

void add_cut_laws(const Term& count, const Term& list, Terms& laws) {
  const Term front({Op::Take, list.sort()}, {count, list});
  const Term back({Op::Drop, list.sort()}, {count, list});
  const Term whole = length(list);
  const Term taken = plain_measure(Op::Length, front);
  laws.push_back(equal(list, Term({Op::Append, list.sort()}, {front, back})));
  laws.push_back(implication(less_equal(count, number(0)), equal(taken, number(0))));
  laws.push_back(implication(less_equal(whole, count), equal(taken, whole)));
  laws.push_back(disjunction({less(count, number(0)), less(whole, count), equal(taken, count)}));
}

void add_division_laws(const Term& a, const Term& b, Terms& laws) {
  const Term quotient({Op::Divide, Sort::integer()}, {a, b});
  const Term remainder({Op::Modulo, Sort::integer()}, {a, b});
  const Term bound = ite(nonnegative(b), b, number(0) - b);
  laws.push_back(implication(distinct(b, number(0)),
                             conjunction({equal(a, b * quotient + remainder),
                                          nonnegative(remainder), less(remainder, bound)})));
}

void add_product_laws(const Term& product, Terms& laws) {
  for (std::size_t side = 0; side < 2; ++side) {
    const Term& a = product[side];
    const Term& b = product[1 - side];
    laws.push_back(implication(equal(a, number(0)), equal(product, number(0))));
    laws.push_back(implication(equal(a, number(1)), equal(product, b)));
    laws.push_back(
        implication(conjunction({less(number(0), a), nonnegative(b)}), less_equal(b, product)));
  }
  if (product[0] == product[1]) laws.push_back(nonnegative(product));
}

void add_count_laws(const Term& occurrences, Terms& laws) {
  const Term& element = occurrences[0];
  const Term& list = occurrences[1];
  if (is_built(list)) return;
  laws.push_back(nonnegative(occurrences));
  laws.push_back(less_equal(occurrences, length(list)));
  if (element == head(list) || element == last(list)) {
    laws.push_back(disjunction({is_nil(list), less(number(0), occurrences)}));
  }
}

bool has_children(const Constructor& constructor) {
  return std::ranges::any_of(constructor.fields, [&](const Field& field) {
    return field.sort.datatype == constructor.owner;
  });
}

void add_tree_measure_laws(const Term& measure, Terms& laws) {
  const Term& tree = measure[0];
  if (tree.sort().is_natural() || is_built(tree)) return;
  laws.push_back(nonnegative(measure));
  for (const Constructor& constructor : tree.sort().datatype->constructors) {
    const Term inner = less(number(0), measure);
    laws.push_back(implication(plain_test(constructor, tree),
                               has_children(constructor) ? inner : negation(inner)));
  }
}

/// If every tree of the type has as many elements as its Size plus a constant, says so.
void add_elements_laws(const Term& word, Terms& laws) {
  const Term& tree = word[0];
  for (const std::int64_t surplus : {0, 1}) {
    const auto fits = [&](const Constructor& constructor) {
      const Term node = expansion(constructor, variable(0, tree.sort()));
      std::int64_t total = 0;
      for (const auto& [part, is_letter] : in_order(node)) {
        if (!is_letter && part.sort() != tree.sort()) return false;
        total += is_letter ? 1 : surplus;
      }
      return total == surplus + (has_children(constructor) ? 1 : 0);
    };
    if (std::ranges::all_of(tree.sort().datatype->constructors, fits)) {
      laws.push_back(equal(length(word), size(tree) + number(surplus)));
    }
  }
}

void add_end_laws(const Term& list, Terms& laws) {
  const Term first = plain_select(*list.sort().datatype->step, list.sort().datatype->head, list);
  if (list.is(Op::Append)) {
    laws.push_back(equal(first, ite(is_nil(list[0]), head(list[1]), head(list[0]))));
  } else if (list.is(Op::Reverse)) {
    laws.push_back(equal(first, last(list[0])));
  }
}

}  // namespace

bool is_alias(const Term& term) {
  if (term.is(Op::Select)) return term[0].is(Op::Construct);
  return term.is(Op::Natural) && term[0].is(Op::Size) && term[0][0].sort() == term.sort();
}

void add_selector_laws(const Term& term, Terms& laws) {
  if ((term.is(Op::Select) || term.is(Op::Is)) && !term[0].is(Op::Construct)) {
    laws.push_back(spelled_out(term.constructor(), term[0]));
  }
}

void add_term_laws(const Term& term, Terms& laws) {
  if (term.sort().is_data() && !is_alias(term)) add_constructor_laws(term, laws);
  switch (term.op()) {
    case Op::Take:
    case Op::Drop: add_cut_laws(term[0], term[1], laws); break;
    case Op::Divide:
    case Op::Modulo: add_division_laws(term[0], term[1], laws); break;
    case Op::Multiply:
      if (is_nonlinear(term)) add_product_laws(term, laws);
      break;
    case Op::Count: add_count_laws(term, laws); break;
    case Op::Sum:
      if (term[0].sort().datatype->element().is_natural()) laws.push_back(nonnegative(term));
      break;
    case Op::Sorted: laws.push_back(disjunction({less(number(1), length(term[0])), term})); break;
    case Op::Size:
    case Op::Height: add_tree_measure_laws(term, laws); break;
    case Op::Elements: add_elements_laws(term, laws); break;
    case Op::Depth: laws.push_back(nonnegative(term)); break;
    default: break;
  }
}

std::optional<Probe> probe_of(const Term& term) {
  switch (term.op()) {
    case Op::Count: return Probe{Op::Count, term[1].sort(), term[0]};
    case Op::Size:
      if (term[0].sort().is_natural()) return std::nullopt;
      [[fallthrough]];
    case Op::Sum:
    case Op::Sorted:
    case Op::Last:
    case Op::Height:
    case Op::Elements: return Probe{term.op(), term[0].sort()};
    default: return std::nullopt;
  }
}

void add_probe_laws(const Probe& probe, const Term& term, Terms& laws) {
  if (!is_built(term) || is_alias(term)) return;
  switch (probe.op) {
    case Op::Count:
      apply_with_law({Op::Count, Sort::integer()}, {probe.element, term}, laws);
      break;
    case Op::Sorted:
      apply_with_law({Op::Sorted, Sort::boolean()}, {term}, laws);
      add_end_laws(term, laws);
      break;
    case Op::Last: apply_with_law({Op::Last, probe.sort.datatype->element()}, {term}, laws); break;
    case Op::Elements:
      apply_with_law({Op::Elements, Sort::data(*probe.sort.datatype->word)}, {term}, laws);
      break;
    default: apply_with_law({probe.op, Sort::integer()}, {term}, laws);
  }
}

Term sorted_bounds_law(const Term& element, const Term& list) {
  const Term key = magnitude(element);
  return implication(conjunction({sorted(list), member(element, list)}),
                     conjunction({less_equal(magnitude(head(list)), key),
                                  less_equal(key, magnitude(last(list)))}));
}

Term sorted_uniqueness_law(const Term& a, const Term& b) {
  const Term element = witness(a, b);
  return implication(
      conjunction({sorted(a), sorted(b), equal(count(element, a), count(element, b))}),
      equal(a, b));
}

}  // namespace mlverify::solver
