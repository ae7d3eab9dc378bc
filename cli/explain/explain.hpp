// The sections of `--explain` and `--html`.
#pragma once

#include "cli/verify/investigation.hpp"

namespace mlverify::cli {

/// The clauses, the samples, the guesses and the proof: what the solver did, step by step.
/// `report` is the one that is made from this evidence.
std::vector<Section> explain_result(const core::Program& program, Evidence evidence,
                                    const Report& report);

}  // namespace mlverify::cli
