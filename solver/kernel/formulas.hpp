// Terms exactly as written. The search builds its terms through simplifying builders, which know
// laws of lists; the kernel uses none of them.
#pragma once

#include <stdexcept>

#include "solver/base/logic/term.hpp"

namespace mlverify::solver::kernel {

/// Why a step of a proof is not accepted.
struct Flaw : std::runtime_error {
  using std::runtime_error::runtime_error;
};

void require(bool condition, const char* complaint);

/// The sort of a symbol applied to arguments; a Flaw if they do not fit it. The symbol's own sort
/// counts only where the arguments do not determine one.
Sort sort_of(const Symbol& symbol, const Terms& arguments);
Term make(Symbol symbol, Terms arguments);
inline Term make(Op op, Terms arguments) { return make(Symbol{op}, std::move(arguments)); }

Term numeral(Integer value);
Term no(const Term& formula);
Term all(Terms formulas);
Term any(Terms formulas);
Term implies(const Term& premise, const Term& conclusion);
Term eq(const Term& a, const Term& b);
Term le(const Term& a, const Term& b);
Term lt(const Term& a, const Term& b);

/// The variables of a formula, in the order in which an instance gives their values.
Terms ordered_variables(const Term& formula);

/// Replaces variables by values of their sorts, all at once. Other variables stay.
class Substitution {
 public:
  Substitution(const Terms& variables, const Terms& values);

  Term operator()(const Term& term);
  Terms operator()(const Terms& terms);

 private:
  TermMap<Term> images_;
};

}  // namespace mlverify::solver::kernel
