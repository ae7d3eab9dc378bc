// Z3's Spacer, as a source of guesses. It runs in a child process, and nothing it says is trusted.
#pragma once

#include <chrono>

#include "solver/base/clauses/derivation.hpp"
#include "solver/base/clauses/lemma.hpp"

namespace mlverify::solver {

/// A derivation of a goal that Spacer finds in time, and that replays.
std::optional<Derivation> spacer_refute(const ClauseSystem& system,
                                        std::chrono::milliseconds limit);

/// Unproved invariants about integers, lengths and sizes: the conjuncts of Spacer's model of the
/// length abstraction. None if it finds no model in time.
std::vector<Lemma> spacer_guesses(const ClauseSystem& system, std::chrono::milliseconds limit);

}  // namespace mlverify::solver
