// The terms that a lemma could be about. Most are an observer applied to a producer, such as
// `find q (add k v m)` or `eval (a @ b)`: the observer is blocked there, and no hypothesis helps.
#pragma once

#include "solver/search/induct/guess/conjecture.hpp"

namespace mlverify::solver {

/// The versions of one subject, the most general first.
using Versions = Terms;

/// `increasing (x :: f l)`: a test of neighbours, which waits for the first element of a result.
bool is_test_behind_a_head(const Term& term);

/// Each observer of a producer among these terms, and each call of a function with an accumulator.
std::vector<Versions> subjects_among(const Terms& terms, const Definitions& definitions);

/// For each loop of a claim that counts from a constant up to a bound, what the claim observes of
/// it with one more round: `sum (map f (range lo (hi + 1)))`. An induction on the bound needs that.
std::vector<Versions> last_rounds(const Term& claim, const Definitions& definitions);

/// What each observer sees in the results of the calls among these terms.
std::vector<Versions> observations_of(const Terms& terms, const Laboratory& laboratory);

/// Each property of the goals, or invented for them, of the result of each function that a claim
/// rests on. A function comes after those that it calls.
std::vector<Versions> kept_properties(const Term& claim, const Laboratory& laboratory);

/// What one producer makes of the result of another, and each function by itself.
std::vector<Versions> further_subjects(const Terms& terms, const Definitions& definitions);

}  // namespace mlverify::solver
