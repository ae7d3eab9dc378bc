#pragma once

#include <set>

#include "solver/base/clauses/lemma.hpp"

namespace mlverify::solver {

/// What the user can change about learning and induction.
struct SearchOptions {
  std::uint64_t seed = 0;
  std::vector<View> without{};
  /// Whether to keep the tables behind the guesses, and the guesses that failed.
  bool explain = false;
  /// The goals, by position, that state lemmas for the others.
  std::set<std::size_t> lemmas{};
};

}  // namespace mlverify::solver
