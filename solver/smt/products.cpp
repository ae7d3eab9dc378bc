#include "solver/smt/products.hpp"

#include <algorithm>

#include "solver/logic/build.hpp"
#include "solver/logic/polynomial.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t highest_degree = 5;

/// The heaviest unknown that occurs in the polynomial outside any product, and only there.
Term defined_unknown(const Polynomial& p) {
  for (std::size_t i = p.summands.size(); i-- > 0;) {
    const Term& unknown = p.summands[i].monomial;
    const auto uses = std::ranges::count_if(
        p.summands, [&](const auto& summand) { return contains(summand.monomial, unknown); });
    if (!is_nonlinear(unknown) && uses == 1) return unknown;
  }
  return {};
}

}  // namespace

void add_product_laws(const Terms& terms, const Terms& equations, GroundSolver& model, Laws& laws) {
  Terms products;
  std::ranges::copy_if(terms, std::back_inserter(products), is_nonlinear);
  if (products.empty()) return;
  for (const Term& equation : equations) {
    const Term unknown = defined_unknown(difference(equation[0], equation[1]));
    if (!unknown || !model.truth(equation)) continue;
    for (const Term& product : products) {
      Terms factors = factors_of(product);
      const auto place = std::ranges::find(factors, unknown);
      if (place == factors.end() || factors.size() > highest_degree) continue;
      factors.erase(place);
      const Term rest = monomial_of(factors);
      laws.add("times_equals", {equation[0], rest, equation[1], rest});
    }
  }
}

}  // namespace mlverify::solver
