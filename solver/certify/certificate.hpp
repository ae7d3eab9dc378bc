#pragma once

#include "solver/prove/minimise.hpp"

namespace mlverify::solver {

/// Adds an obligation for each clause, and each case of inlining, that simplifying has found to be
/// contradictory. For a goal that unfolds to nothing, these are the whole proof.
void add_dropped_cases(const ClauseSystem& given, Checker& checker, Proof& proof);

/// An SMT-LIB script that defines the theorems in `used`, and has one `check-sat` for each of their
/// obligations, for those of the proof, and for each law of words and products that these rest on.
/// Every answer should be `unsat`.
std::string write_certificate(const ClauseSystem& system, const Proof& proof,
                              const std::vector<TheoremId>& used, const Theorems& theorems);

}  // namespace mlverify::solver
