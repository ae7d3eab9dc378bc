#pragma once

#include "chcgen/readback/scope.hpp"
#include "cli/report/explanation.hpp"

namespace mlverify::cli {

/// For a lemma that has a table: some of its samples, and each step from them to the pattern.
std::vector<Block> explain_samples(const solver::Lemma& lemma, chcgen::Reading& reading);

}  // namespace mlverify::cli
