#include "solver/outside/smtlib/operators.hpp"

#include <limits>
#include <map>

namespace mlverify::solver {
namespace {

using Kind = Expression::Kind;

constexpr std::size_t any_number = std::numeric_limits<std::size_t>::max();
constexpr std::size_t most_distinct = 1000;  // each pair makes a term
constexpr std::size_t most_digits = 100'000;

struct Call {
  const Expressions& arguments;
  Place place;
  Binders& binders;
};

struct Operator {
  std::optional<Sort> argument;  // the sort of all arguments, if it is fixed
  std::size_t fewest;
  std::size_t most;
  Expression (*apply)(const Call&);
};

template <Kind Connective>
Expression connect(const Call& call) {
  return compose(Connective, call.arguments, call.place);
}

Expression imply(const Call& call) {
  Expressions parts = call.arguments;
  for (std::size_t i = 0; i + 1 < parts.size(); ++i) parts[i] = negated(parts[i]);
  return compose(Kind::Or, std::move(parts), call.place);
}

Expression exclusive_or(const Call& call) {
  Expression result = call.arguments[0];
  for (std::size_t i = 1; i < call.arguments.size(); ++i) {
    result = negated(equated(result, call.arguments[i]));
  }
  return result;
}

Expression choose(const Call& call) {
  call.arguments[0].expect(Sort::boolean());
  call.arguments[2].expect(call.arguments[1].sort());
  return connect<Kind::Ite>(call);
}

template <Expression (*Relate)(const Expression&, const Expression&)>
Expression chain(const Call& call) {
  Expressions links;
  for (std::size_t i = 1; i < call.arguments.size(); ++i) {
    links.push_back(Relate(call.arguments[i - 1], call.arguments[i]));
  }
  return compose(Kind::And, std::move(links), call.place);
}

Expression all_distinct(const Call& call) {
  Expressions pairs;
  for (std::size_t i = 0; i < call.arguments.size(); ++i) {
    for (std::size_t j = i + 1; j < call.arguments.size(); ++j) {
      pairs.push_back(negated(equated(call.arguments[i], call.arguments[j])));
    }
  }
  return compose(Kind::And, std::move(pairs), call.place);
}

template <Term (*Compare)(const Term&, const Term&)>
Expression ascending(const Expression& a, const Expression& b) {
  return plain(Compare(a.term, b.term), a.place);
}

template <Term (*Compare)(const Term&, const Term&)>
Expression descending(const Expression& a, const Expression& b) {
  return plain(Compare(b.term, a.term), a.place);
}

Expression plus(const Call& call) { return plain(add(plain_terms(call.arguments)), call.place); }

Expression minus(const Call& call) {
  Terms terms = plain_terms(call.arguments);
  if (terms.size() == 1) return plain(number(0) - terms[0], call.place);
  return plain(terms[0] - add(Terms(terms.begin() + 1, terms.end())), call.place);
}

Expression times(const Call& call) {
  Term product = number(1);
  for (Term factor : plain_terms(call.arguments)) {
    // Products are multiplied out, so two large factors are named first.
    if (!product.is_value() && !factor.is_value() &&
        product.weight() * factor.weight() > Binders::heaviest_copied) {
      product = call.binders.name(product);
      factor = call.binders.name(factor);
    }
    product = product * factor;
    if (product.is_value() && product.number().to_string().size() > most_digits) {
      throw ReadError(call.place,
                      "a product of more than " + std::to_string(most_digits) + " digits");
    }
  }
  return plain(product, call.place);
}

template <Term (*Combine)(const Term&, const Term&)>
Expression fold(const Call& call) {
  Term result = call.arguments[0].term;
  for (std::size_t i = 1; i < call.arguments.size(); ++i) {
    result = Combine(result, call.arguments[i].term);
  }
  return plain(result, call.place);
}

/// Z3's `rem` has the sign of the divisor.
Term remainder(const Term& a, const Term& b) {
  return ite(less_equal(number(0), b), modulo(a, b), number(0) - modulo(a, b));
}

Expression absolute(const Call& call) {
  const Term& value = call.arguments[0].term;
  return plain(ite(less_equal(number(0), value), value, number(0) - value), call.place);
}

const std::map<std::string_view, Operator>& operators() {
  static const Sort truth = Sort::boolean();
  static const Sort integer = Sort::integer();
  static const std::map<std::string_view, Operator> table{
      {"true", {truth, 0, 0, connect<Kind::And>}},
      {"false", {truth, 0, 0, connect<Kind::Or>}},
      {"not", {truth, 1, 1, connect<Kind::Not>}},
      {"and", {truth, 0, any_number, connect<Kind::And>}},
      {"or", {truth, 0, any_number, connect<Kind::Or>}},
      {"=>", {truth, 2, any_number, imply}},
      {"implies", {truth, 2, any_number, imply}},
      {"xor", {truth, 2, deepest_nesting, exclusive_or}},
      {"iff", {truth, 2, 2, chain<equated>}},
      {"ite", {{}, 3, 3, choose}},
      {"if", {{}, 3, 3, choose}},
      {"=", {{}, 2, any_number, chain<equated>}},
      {"distinct", {{}, 2, most_distinct, all_distinct}},
      {"<=", {integer, 2, any_number, chain<ascending<less_equal>>}},
      {"<", {integer, 2, any_number, chain<ascending<less>>}},
      {">=", {integer, 2, any_number, chain<descending<less_equal>>}},
      {">", {integer, 2, any_number, chain<descending<less>>}},
      {"+", {integer, 1, any_number, plus}},
      {"-", {integer, 1, any_number, minus}},
      {"*", {integer, 1, any_number, times}},
      {"div", {integer, 2, deepest_nesting, fold<divide>}},
      {"mod", {integer, 2, 2, fold<modulo>}},
      {"rem", {integer, 2, 2, fold<remainder>}},
      {"abs", {integer, 1, 1, absolute}},
  };
  return table;
}

}  // namespace

std::optional<Expression> apply_operator(const SExpr& name, const Expressions& arguments,
                                         Binders& binders) {
  const auto found = operators().find(name.text);
  if (found == operators().end()) return std::nullopt;
  const Operator& chosen = found->second;
  if (arguments.size() < chosen.fewest || arguments.size() > chosen.most) {
    const std::string amount = arguments.size() < chosen.fewest ? "few" : "many";
    throw ReadError(name.place, "too " + amount + " arguments for " + cited(name.text));
  }
  if (chosen.argument) {
    for (const Expression& argument : arguments) argument.expect(*chosen.argument);
  }
  return chosen.apply({arguments, name.place, binders});
}

}  // namespace mlverify::solver
