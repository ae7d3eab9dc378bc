#pragma once

#include "solver/base/clauses/clause.hpp"

namespace mlverify::solver {

/// What a predicate is taken to mean: that all the facts hold, and one of the cases if it has any.
struct Meaning {
  PredicateId predicate = 0;
  /// Over the parameters, which are the variables 0 to n-1, and for all values of any others.
  Terms facts{};
  std::optional<std::vector<Clause>> cases{};
};

/// A model of a system of clauses.
struct Interpretation {
  std::vector<Predicate> predicates;  // the system's, and then helpers
  std::vector<Meaning> meanings{};    // each after those of the predicates that it names
};

}  // namespace mlverify::solver
