#pragma once

#include <optional>

#include "solver/base/clauses/lemma.hpp"

namespace mlverify::solver {

/// What the search for an induction has to tell about a goal that it could not prove. None of it
/// has been to the kernel.
struct Advice {
  std::optional<Lemma> stuck{};   // a case that seems true, and that the proof does not get past
  std::vector<Lemma> unproved{};  // conjectures that passed every test
  /// Stated lemmas that are not proved, and from which this one would follow.
  std::vector<std::size_t> follows_from{};
};

}  // namespace mlverify::solver
