#pragma once

#include "solver/kernel/proof.hpp"

namespace mlverify::solver {

/// The queries that the kernel asks about a proof that it accepts, as an SMT-LIB script. Every
/// answer is `unsat`.
std::string write_certificate(const ClauseSystem& given, const kernel::Proof& proof);

}  // namespace mlverify::solver
