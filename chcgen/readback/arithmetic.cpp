// The texts of integer terms and their comparisons.
#include <algorithm>

#include "chcgen/readback/scope.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

using solver::Integer;
using solver::Polynomial;

Polynomial opposite(const Polynomial& polynomial) {
  Polynomial result;
  result.add(polynomial.to_term(), -1);
  return result;
}

bool is_single(const Polynomial& side) {
  return side.summands.size() == 1 && side.summands[0].coefficient == 1;
}

}  // namespace

Text Scope::comparison(const Term& term, bool positive) {
  if (term.is(Op::LessEqual) && !positive) return formula(negation(term), true);
  Polynomial all = difference(term[0], term[1]);
  const auto is_result = [&](const Polynomial::Summand& s) { return mentions_result(s.monomial); };
  const bool has_result = std::ranges::any_of(all.summands, is_result);
  const auto is_subject = [&](const Polynomial::Summand& summand) {
    return summand.coefficient > 0 && (!has_result || is_result(summand));
  };
  const bool flipped = std::ranges::none_of(all.summands, is_subject);
  if (flipped) all = opposite(all);

  Polynomial left;
  Polynomial right{{}, -all.constant};
  for (const Polynomial::Summand& summand : all.summands) {
    const bool stays = is_subject(summand);
    (stays ? left : right)
        .add(summand.monomial, stays ? summand.coefficient : -summand.coefficient);
  }
  std::string relation = term.is(Op::Equal) ? (positive ? "=" : "<>") : flipped ? ">=" : "<=";
  if (term.is(Op::LessEqual) && right.constant == (flipped ? 1 : -1)) {
    relation.pop_back();
    right.constant = 0;
  }

  if (is_single(left) && right.summands.empty()) {
    const Term& subject = left.summands[0].monomial;
    if (right.constant == 0 && relation != "<" && relation != ">=") {
      if (const auto text = emptiness(subject, relation == "=" || relation == "<=")) return *text;
    }
  }
  const Term a = left.to_term();
  const Term b = right.to_term();
  if (is_character(a) && (is_character(b) || is_character_code(b))) {
    return {
        typed(a, true).at(Level::Append) + " " + relation + " " + typed(b, true).at(Level::Append),
        Level::Comparison};
  }
  return {sum(left).at(Level::Append) + " " + relation + " " + sum(right).at(Level::Append),
          Level::Comparison};
}

/// The usual way to say that a measure which is never negative is zero, or is not.
std::optional<Text> Scope::emptiness(const Term& measure, bool is_zero) {
  if (measure.is(Op::Length)) return equation(measure[0], nil(measure[0].sort()), is_zero);
  if (measure.is(Op::Modulo)) {
    return Text{division(measure, true).words + (is_zero ? " = 0" : " <> 0"), Level::Comparison};
  }
  if (is_zero && (measure.is(Op::Size) || measure.is(Op::Height)))
    return Text{term(measure).words + " = 0", Level::Comparison};
  if (!measure.is(Op::Count)) return std::nullopt;
  const Texts parts = arguments_of(measure);
  const Text occurs = reading_.has_kind(measure[1].sort(), core::TypeKind::String)
                          ? standard("String.contains", {parts[1], parts[0]})
                          : on_list("mem", measure[1], parts);
  return is_zero ? application("not", {occurs}) : occurs;
}

Text Scope::sum(const Polynomial& polynomial) {
  Texts added;
  Texts subtracted;
  for (const auto& [monomial, coefficient] : polynomial.summands) {
    (coefficient > 0 ? added : subtracted).push_back(product(monomial, abs(coefficient)));
  }
  for (Texts* parts : {&added, &subtracted}) std::ranges::sort(*parts, {}, &Text::words);
  if (polynomial.constant != 0 || polynomial.summands.empty()) {
    (polynomial.constant >= 0 ? added : subtracted)
        .push_back({abs(polynomial.constant).to_string()});
  }
  if (added.size() == 1 && subtracted.empty()) return added[0];
  std::string words = joined(added, " + ", Level::Product);
  for (const Text& part : subtracted)
    words += (words.empty() ? "-" : " - ") + part.at(Level::Product);
  return {words, Level::Sum};
}

Text Scope::product(const Term& monomial, const Integer& coefficient) {
  Texts factors;
  for (const Term& factor : factors_of(monomial)) factors.push_back(typed(factor, false));
  if (coefficient != 1) factors.insert(factors.begin(), {coefficient.to_string()});
  if (factors.size() == 1) return factors[0];
  return {joined(factors, " * ", Level::Application), Level::Product};
}

Text Scope::division(const Term& term, bool truncates) {
  const bool is_quotient = term.is(Op::Divide);
  const Texts parts = arguments_of(term);
  if (truncates) {
    return {parts[0].at(Level::Product) + (is_quotient ? " / " : " mod ") +
                parts[1].at(Level::Application),
            Level::Product};
  }
  return is_quotient
             ? notation("Int.ediv", "a b divides so as to leave no negative remainder", parts)
             : notation("Int.emod", "a b is the remainder that is not negative", parts);
}

}  // namespace mlverify::chcgen
