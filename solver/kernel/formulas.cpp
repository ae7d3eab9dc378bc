#include "solver/kernel/formulas.hpp"

#include <algorithm>

namespace mlverify::solver::kernel {
namespace {

constexpr const char* ill_sorted = "an operator has arguments of the wrong sort or number";

/// `result`, provided that the arguments have just these sorts.
Sort given(const Terms& arguments, const std::vector<Sort>& sorts, Sort result) {
  require(std::ranges::equal(arguments, sorts, {}, &Term::sort), ill_sorted);
  return result;
}

Sort sort_on_constructor(const Symbol& symbol, const Terms& a) {
  require(symbol.constructor != nullptr, ill_sorted);
  const Sort owner = Sort::data(*symbol.constructor->owner);
  std::vector<Sort> fields;
  for (const Field& field : symbol.constructor->fields) fields.push_back(field.sort);
  if (symbol.op == Op::Construct) return given(a, fields, owner);
  if (symbol.op == Op::Is) return given(a, {owner}, Sort::boolean());
  require(symbol.index < fields.size(), ill_sorted);
  return given(a, {owner}, fields[symbol.index]);
}

Sort sort_on_list(Op op, const Terms& a) {
  require(!a.empty() && a.back().sort().is_list(), ill_sorted);
  const Sort list = a.back().sort();
  const Sort element = list.datatype->element();
  switch (op) {
    case Op::Append: return given(a, {list, list}, list);
    case Op::Reverse: return given(a, {list}, list);
    case Op::Take:
    case Op::Drop: return given(a, {Sort::integer(), list}, list);
    case Op::Last: return given(a, {list}, element);
    case Op::Length: return given(a, {list}, Sort::integer());
    case Op::Count: return given(a, {element, list}, Sort::integer());
    case Op::Witness: return given(a, {list, list}, element);
    default:
      require(element.is_int() || element.is_natural(), ill_sorted);
      return given(a, {list}, op == Op::Sum ? Sort::integer() : Sort::boolean());
  }
}

Sort sort_on_tree(Op op, const Terms& a) {
  require(a.size() == 1 && a[0].sort().is_data(), ill_sorted);
  if (op != Op::Elements) return Sort::integer();
  require(a[0].sort().datatype->word != nullptr, ill_sorted);
  return Sort::data(*a[0].sort().datatype->word);
}

Term connect(Op op, Terms formulas) {
  if (formulas.empty()) return make({.op = Op::Boolean, .index = op == Op::And ? 1U : 0U}, {});
  return formulas.size() == 1 ? formulas[0] : make(op, std::move(formulas));
}

}  // namespace

void require(bool condition, const char* complaint) {
  if (!condition) throw Flaw(complaint);
}

Sort sort_of(const Symbol& symbol, const Terms& arguments) {
  const Terms& a = arguments;
  const Sort truth = Sort::boolean();
  const Sort integer = Sort::integer();
  const std::size_t two_or_more = std::max<std::size_t>(a.size(), 2);
  const Sort last = a.empty() ? truth : a.back().sort();
  switch (symbol.op) {
    case Op::Variable: return given(a, {}, symbol.sort);
    case Op::Number: return given(a, {}, integer);
    case Op::Boolean: return given(a, {}, truth);
    case Op::Not: return given(a, {truth}, truth);
    case Op::And:
    case Op::Or: return given(a, std::vector(two_or_more, truth), truth);
    case Op::Ite: return given(a, {truth, last, last}, last);
    case Op::Equal: return given(a, {last, last}, truth);
    case Op::LessEqual: return given(a, {integer, integer}, truth);
    case Op::Add: return given(a, std::vector(two_or_more, integer), integer);
    case Op::Multiply:
    case Op::Divide:
    case Op::Modulo: return given(a, {integer, integer}, integer);
    case Op::Construct:
    case Op::Select:
    case Op::Is: return sort_on_constructor(symbol, a);
    case Op::Size:
    case Op::Height:
    case Op::Cells:
    case Op::Elements: return sort_on_tree(symbol.op, a);
    case Op::Natural:
      require(symbol.sort.is_natural(), ill_sorted);
      return given(a, {integer}, symbol.sort);
    // On other sorts than their predicate's, these are functions of which no rule says anything.
    case Op::Holds: return truth;
    case Op::Depth: return integer;
    case Op::Call:
    case Op::Chosen: return symbol.sort;
    default: return sort_on_list(symbol.op, a);
  }
}

Term make(Symbol symbol, Terms arguments) {
  symbol.sort = sort_of(symbol, arguments);
  return {symbol, std::move(arguments)};
}

Term numeral(Integer value) { return {{Op::Number, Sort::integer()}, {}, std::move(value)}; }
Term no(const Term& formula) { return make(Op::Not, {formula}); }
Term all(Terms formulas) { return connect(Op::And, std::move(formulas)); }
Term any(Terms formulas) { return connect(Op::Or, std::move(formulas)); }
Term implies(const Term& premise, const Term& conclusion) { return any({no(premise), conclusion}); }
Term eq(const Term& a, const Term& b) { return make(Op::Equal, {a, b}); }
Term le(const Term& a, const Term& b) { return make(Op::LessEqual, {a, b}); }
Term lt(const Term& a, const Term& b) { return no(le(b, a)); }

Terms ordered_variables(const Term& formula) {
  Terms variables = variables_of(formula);
  std::ranges::sort(variables, {}, [](const Term& variable) {
    return std::pair(variable.index(), variable.sort().key());
  });
  return variables;
}

Substitution::Substitution(const Terms& variables, const Terms& values) {
  require(std::ranges::equal(variables, values, {}, &Term::sort, &Term::sort),
          "an instance has values of the wrong sort or number");
  for (std::size_t i = 0; i < values.size(); ++i) images_.emplace(variables[i], values[i]);
}

Term Substitution::operator()(const Term& term) {
  if (term.variable_bound() == 0) return term;
  if (const auto known = images_.find(term); known != images_.end()) return known->second;
  if (term.is(Op::Variable)) return term;
  Term image(term.symbol(), (*this)(term.arguments()));
  images_.emplace(term, image);
  return image;
}

Terms Substitution::operator()(const Terms& terms) {
  Terms images;
  images.reserve(terms.size());
  for (const Term& term : terms) images.push_back((*this)(term));
  return images;
}

}  // namespace mlverify::solver::kernel
