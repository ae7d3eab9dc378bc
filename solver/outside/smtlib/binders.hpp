#pragma once

#include "solver/base/clauses/clause.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::solver {

/// The variables of one asserted formula, whichever quantifier binds them.
struct Binders {
  /// Terms heavier than this are not copied, but named.
  static constexpr std::size_t heaviest_copied = 1000;

  std::vector<Variable> variables;
  Terms definitions;  // for each variable, the term it names, or null

  Term add(Variable added, Term definition = {}) {
    variables.push_back(std::move(added));
    definitions.push_back(std::move(definition));
    return variable(variables.size() - 1, variables.back().sort);
  }

  /// A variable that equals the term. This is what keeps `let` from making terms exponential.
  Term name(const Term& term) { return add({"shared", term.sort()}, term); }
};

}  // namespace mlverify::solver
