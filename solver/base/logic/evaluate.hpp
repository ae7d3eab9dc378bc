#pragma once

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

/// Gives the value of Op::Call, Op::Holds or a selector that does not apply, on values; or null.
using Oracle = std::function<Term(const Symbol&, const Terms&)>;

/// The value of a term where variable i is `values[i]`. This defines what the operators mean.
/// Null if the value depends on something unspecified, on a null value, or on a predicate that
/// `oracle` does not answer for.
Term evaluate(const Term& term, const Terms& values, const Oracle& oracle = {});

/// The value of a symbol applied to values; null as for `evaluate`.
Term evaluate(const Symbol& symbol, std::span<const Term> a);
inline Term evaluate(const Symbol& symbol, std::initializer_list<Term> arguments) {
  return evaluate(symbol, std::span(arguments));
}

/// The elements of a list value, and the list value with these elements.
Terms list_items(const Term& list);
Term list_value(Sort sort, const Terms& items);

}  // namespace mlverify::solver
