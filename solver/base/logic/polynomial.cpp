#include "solver/base/logic/polynomial.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

Term scaled(const Integer& factor, const Term& monomial) {
  return {{Op::Multiply, Sort::integer()}, {number(factor), monomial}};
}

Term product(const Term& a, const Term& b) { return {{Op::Multiply, Sort::integer(), 1}, {a, b}}; }

bool is_measure(const Term& term) {
  return term.is(Op::Length) || term.is(Op::Size) || term.is(Op::Count) || term.is(Op::Height) ||
         term.is(Op::Cells);
}

}  // namespace

void Polynomial::add(const Term& term, const Integer& factor) {
  if (factor == 0) return;
  if (term.is(Op::Number)) {
    constant = constant + factor * term.number();
  } else if (term.is(Op::Add)) {
    for (const Term& summand : term.arguments()) add(summand, factor);
  } else if (term.is(Op::Multiply) && !is_nonlinear(term)) {
    add(term[1], factor * term[0].number());
  } else {
    const auto place = std::ranges::lower_bound(summands, term, std::less{}, &Summand::monomial);
    if (place == summands.end() || place->monomial != term) {
      summands.insert(place, {term, factor});
    } else if (place->coefficient = place->coefficient + factor; place->coefficient == 0) {
      summands.erase(place);
    }
  }
}

Term Polynomial::to_term() const {
  Terms parts;
  for (const auto& [monomial, coefficient] : summands) {
    parts.push_back(coefficient == 1 ? monomial : scaled(coefficient, monomial));
  }
  if (constant != 0 || parts.empty()) parts.push_back(number(constant));
  return parts.size() == 1 ? parts[0] : Term({Op::Add, Sort::integer()}, std::move(parts));
}

Polynomial polynomial(const Term& term) {
  Polynomial result;
  result.add(term);
  return result;
}

Polynomial difference(const Term& a, const Term& b) {
  Polynomial result = polynomial(a);
  result.add(b, -1);
  return result;
}

bool is_nonlinear(const Term& term) { return term.is(Op::Multiply) && term.index() == 1; }

Terms factors_of(Term monomial) {
  Terms factors;
  for (; is_nonlinear(monomial); monomial = Term(monomial[1])) factors.push_back(monomial[0]);
  factors.push_back(monomial);
  return factors;
}

Term monomial_of(Terms factors) {
  std::sort(factors.begin(), factors.end());
  Term monomial = factors.back();
  for (std::size_t i = factors.size() - 1; i-- > 0;) monomial = product(factors[i], monomial);
  return monomial;
}

bool evidently_nonnegative(const Term& term) {
  const Polynomial parts = polynomial(term);
  return parts.constant >= 0 && std::ranges::all_of(parts.summands, [](const auto& summand) {
           return summand.coefficient > 0 &&
                  std::ranges::all_of(factors_of(summand.monomial), is_measure);
         });
}

Term solve_for(const Term& unknown, const Term& equation) {
  Polynomial rest = difference(equation[0], equation[1]);
  const auto place = std::ranges::find(rest.summands, unknown, &Polynomial::Summand::monomial);
  if (place == rest.summands.end() || abs(place->coefficient) != 1) return {};
  const Integer sign = -place->coefficient;
  rest.summands.erase(place);
  const Term solution = number(sign) * rest.to_term();
  return contains(solution, unknown) ? Term() : solution;
}

}  // namespace mlverify::solver
