// The sections of `--explain`.
#pragma once

#include "chcgen/readback/scope.hpp"
#include "cli/verify/investigation.hpp"

namespace mlverify::cli {

/// The clauses, the samples, the guesses and the proof: what the solver did, step by step.
std::vector<Section> explain_result(const Evidence& evidence, chcgen::Reading& reading);

}  // namespace mlverify::cli
