// What a report says about lemmas: those that were found, and those that would help.
#pragma once

#include "cli/verify/investigation.hpp"
#include "frontend/compile.hpp"

namespace mlverify::cli {

/// The goals that come from the user's `[@lemma]` definitions.
std::set<std::size_t> lemma_goals(const chcgen::Encoding& encoding);

void add_advice(const solver::Advice& advice, chcgen::Reading& reading, Finding& finding);

/// The lemmas of a result that can be added to the program: each compiles there, and passes a few
/// runs. `request` is what the program was compiled from.
std::vector<FoundLemma> lemmas_to_paste(const Attempt& attempt,
                                        const frontend::CompileRequest& request);

}  // namespace mlverify::cli
