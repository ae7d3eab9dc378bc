#include "solver/deduce/smt/laws.hpp"

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/polynomial.hpp"
#include "solver/deduce/smt/simplifier.hpp"
#include "solver/kernel/laws.hpp"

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
void add_magnitude_laws(const Term& term, Laws& laws) {
  const Term plain = plain_measure(term.sort().is_list() ? Op::Length : Op::Size, term);
  if (term.is(Op::Construct) && !term.arguments().empty()) {
    laws.add(equal(plain, plain_measure(plain.op(), tail(term)) + number(1)));
  } else if (is_built(term)) {
    laws.add(equal(plain, magnitude(term)));
  } else {
    laws.add(nonnegative(plain));
  }
  if (!term.is(Op::Construct)) laws.add(disjunction({is_nil(term), less(number(0), plain)}));
  if (term.sort().is_natural() && !term.is(Op::Natural)) {
    laws.add(equal(term, Term({Op::Natural, term.sort()}, {plain})));
  }
}

void add_constructor_laws(const Term& term, Laws& laws) {
  const Datatype& type = *term.sort().datatype;
  if (term.is(Op::Construct)) {
    for (std::size_t i = 0; i < term.arguments().size(); ++i) {
      laws.add(equal(plain_select(term.constructor(), i, term), term[i]));
    }
  }
  if (type.shape == Shape::List || type.shape == Shape::Natural) {
    add_magnitude_laws(term, laws);
  } else if (term.is(Op::Construct)) {
    if (type.constructors.size() > 1) laws.add(plain_test(term.constructor(), term));
  } else {
    Terms tests;
    for (const Constructor& constructor : type.constructors) {
      tests.push_back(plain_test(constructor, term));
      if (constructor.fields.empty()) {
        laws.add(implication(tests.back(), equal(term, construct(constructor))));
      } else if (type.shape != Shape::Tree) {
        laws.add(spelled_out(constructor, term));
      }
    }
    laws.add(disjunction(tests));
  }
}

void add_product_laws(const Term& product, Laws& laws) {
  laws.add("times_sign", {product[0], product[1]});
  laws.add("times_sign", {product[1], product[0]});
  if (product[0] == product[1]) laws.add("square_sign", {product[0]});
}

void add_cut_laws(const Term& position, const Term& list, Laws& laws) {
  laws.add("cut", {position, list});
  if (!list.is(Op::Construct) || list.arguments().empty()) return;
  laws.add("cut_none", {position, list});
  laws.add("cut_cons", {position, head(list), tail(list)});
}

void add_count_laws(const Term& element, const Term& list, Laws& laws) {
  if (is_built(list)) return;
  laws.add("count_bounds", {element, list});
  if (element == head(list)) laws.add("count_head", {list});
  if (element == last(list)) laws.add("count_last", {list});
}

void add_sign_law(std::string_view name, const Term& tree, Laws& laws) {
  if (!tree.sort().is_natural() && !is_built(tree)) laws.add(name, {tree});
}

}  // namespace

kernel::Instance law_instance(std::string_view name, Terms values) {
  return {kernel::Rule::Law, kernel::law_number(name).value(), std::move(values)};
}

void Laws::add(std::string_view name, Terms values) {
  const kernel::Instance& law = named.emplace_back(law_instance(name, std::move(values)));
  add(simplified(kernel::laws()[law.index].statement(law.values)));
}

bool is_alias(const Term& term) {
  if (term.is(Op::Select)) return term[0].is(Op::Construct);
  return term.is(Op::Natural) && term[0].is(Op::Size) && term[0][0].sort() == term.sort();
}

void add_selector_laws(const Term& term, Laws& laws) {
  if ((term.is(Op::Select) || term.is(Op::Is)) && !term[0].is(Op::Construct)) {
    laws.add(spelled_out(term.constructor(), term[0]));
  }
  // A pattern such as `Var Left` has no variable, and so no selector.
  if (term.is(Op::Equal) && term[1].is_value() && term[1].sort().is_data() &&
      term[1].sort().datatype->shape == Shape::Tree && !term[1].arguments().empty())
    laws.add(spelled_out(term[1].constructor(), term[0]));
}

void add_term_laws(const Term& term, Laws& laws) {
  if (term.sort().is_data() && !is_alias(term)) add_constructor_laws(term, laws);
  switch (term.op()) {
    case Op::Take:
    case Op::Drop: add_cut_laws(term[0], term[1], laws); break;
    case Op::Divide:
    case Op::Modulo: laws.add("division", term.arguments()); break;
    case Op::Multiply:
      if (is_nonlinear(term)) add_product_laws(term, laws);
      break;
    case Op::Count: add_count_laws(term[0], term[1], laws); break;
    case Op::Sum: laws.add("sum_sign", {term[0]}); break;
    case Op::Sorted: laws.add("sorted_short", {term[0]}); break;
    case Op::Size: add_sign_law("size_sign", term[0], laws); break;
    case Op::Height: add_sign_law("height_sign", term[0], laws); break;
    case Op::Cells:
      laws.add("cells_sign", {term[0]});
      if (term[0].sort().is_list()) laws.add("cells_length", {term[0]});
      break;
    case Op::Elements: laws.add("elements_length", {term[0]}); break;
    case Op::Depth: laws.add(nonnegative(term)); break;  // by Rule::Backwards, where it matters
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
    case Op::Cells:
    case Op::Elements: return Probe{term.op(), term[0].sort()};
    default: return std::nullopt;
  }
}

void add_probe_laws(const Probe& probe, const Term& term, Laws& laws) {
  if (!is_built(term) || is_alias(term)) return;
  switch (probe.op) {
    case Op::Count:
      apply_with_law({Op::Count, Sort::integer()}, {probe.element, term}, laws.formulas);
      break;
    case Op::Sorted:
      apply_with_law({Op::Sorted, Sort::boolean()}, {term}, laws.formulas);
      if (term.is(Op::Append)) laws.add("head_append", term.arguments());
      if (term.is(Op::Reverse)) laws.add("head_reverse", term.arguments());
      break;
    case Op::Last:
      apply_with_law({Op::Last, probe.sort.datatype->element()}, {term}, laws.formulas);
      break;
    case Op::Elements:
      apply_with_law({Op::Elements, Sort::data(*probe.sort.datatype->word)}, {term}, laws.formulas);
      break;
    default: apply_with_law({probe.op, Sort::integer()}, {term}, laws.formulas);
  }
}

}  // namespace mlverify::solver
