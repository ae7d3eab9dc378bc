// From a proof by invariants to a model of the clauses as they were given. A recursive predicate
// means its invariants; one that the prover has inlined means its clauses; and one that the proof
// reads backwards also means that no goal asks for it.
#pragma once

#include "solver/base/clauses/interpretation.hpp"
#include "solver/strategy/solve.hpp"

namespace mlverify::solver {

/// The result's lemmas are proved again, to see which of them each goal needs; after
/// `tidy_until`, no more time goes into needing fewer. Nothing if they do not make a model.
std::optional<Interpretation> interpret(const ClauseSystem& system, const Result& result,
                                        std::chrono::steady_clock::time_point tidy_until);

}  // namespace mlverify::solver
