#pragma once

#include "solver/prove/minimise.hpp"

namespace mlverify::solver {

/// An SMT-LIB script that defines the theorems in `used`, and has one `check-sat` for each of their
/// obligations, for those of the proof, and for each law of words and products that these rest on.
/// Every answer should be `unsat`.
std::string write_certificate(const ClauseSystem& system, const Proof& proof,
                              const std::vector<TheoremId>& used, const Theorems& theorems);

}  // namespace mlverify::solver
