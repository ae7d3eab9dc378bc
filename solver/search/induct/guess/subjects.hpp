// The terms that a lemma could be about. Most are an observer applied to a producer, such as
// `find q (add k v m)` or `eval (a @ b)`: the observer is blocked there, and no hypothesis helps.
#pragma once

#include "solver/search/induct/guess/conjecture.hpp"

namespace mlverify::solver {

/// The versions of one subject, the most general first.
using Versions = Terms;

/// Each observer of a producer among these terms, and each call of a function with an accumulator.
std::vector<Versions> subjects_among(const Terms& terms, const Definitions& definitions);

/// What each observer sees in the results of the calls among these terms.
std::vector<Versions> observations_of(const Terms& terms, const Laboratory& laboratory);

/// What one producer makes of the result of another, and each function by itself.
std::vector<Versions> further_subjects(const Terms& terms, const Definitions& definitions);

}  // namespace mlverify::solver
