// A stuck case is a formula with disjunctions and conditionals, of which only one combination may
// be hard. The theory's model points at that one. The literals that make the formula true in the
// model are a smaller problem, and one that the guessers can drop literals from.
#include "solver/search/induct/implicant.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

bool is_connective(const Term& term) {
  return term.is(Op::And) || term.is(Op::Or) || (term.is(Op::Not) && is_connective(term[0])) ||
         (term.is(Op::Ite) && term.sort().is_bool());
}

class Implicant {
 public:
  explicit Implicant(const std::function<bool(const Term&)>& is_true) : is_true_(is_true) {}

  /// Adds what gives the formula the truth value that it has.
  void justify(const Term& formula) {
    if (formula.is(Op::Boolean) || !seen_.insert(formula).second) return;
    if (formula.is(Op::Not)) return justify(formula[0]);
    const bool truth = is_true_(formula);
    const Terms& parts = formula.arguments();
    if (formula.is(truth ? Op::Or : Op::And)) {
      const auto reason =
          std::ranges::find_if(parts, [&](const Term& part) { return is_true_(part) == truth; });
      return justify(reason == parts.end() ? parts[0] : *reason);
    }
    if (!formula.is(Op::Ite) &&
        (is_connective(formula) ||
         (formula.is(Op::Equal) && std::ranges::any_of(parts, is_connective)))) {
      for (const Term& part : parts) justify(part);
      return;
    }
    const Term plain = without_conditionals(formula);
    if (plain != formula) return justify(plain);
    literals.push_back(truth ? formula : negation(formula));
  }

  Terms literals;

 private:
  Term without_conditionals(const Term& term) {
    if (!contains(term, Op::Ite)) return term;
    if (term.is(Op::Ite)) {
      justify(term[0]);
      return without_conditionals(term[is_true_(term[0]) ? 1 : 2]);
    }
    Terms arguments;
    for (const Term& part : term.arguments()) arguments.push_back(without_conditionals(part));
    return solver::apply(term.symbol(), std::move(arguments));
  }

  const std::function<bool(const Term&)>& is_true_;
  TermSet seen_;
};

}  // namespace

Terms implicant(const Terms& facts, const std::function<bool(const Term&)>& is_true) {
  Implicant builder(is_true);
  for (const Term& fact : facts) builder.justify(fact);
  return std::move(builder.literals);
}

}  // namespace mlverify::solver
