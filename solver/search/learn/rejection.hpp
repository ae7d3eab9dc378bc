#pragma once

#include <optional>

#include "solver/base/clauses/lemma.hpp"

namespace mlverify::solver {

/// A guess that did not survive.
struct Rejection {
  Lemma guess;
  /// Arguments of the guess's atom that break it; empty if the checker merely gave no answer.
  Terms sample{};
  /// The clause that did not preserve it; none if running the clauses found the sample.
  std::optional<Clause> clause{};
};

}  // namespace mlverify::solver
