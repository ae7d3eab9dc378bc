// The tables of samples in `--explain`.
#pragma once

#include "chcgen/readback/scope.hpp"
#include "cli/report/explanation.hpp"

namespace mlverify::cli {

/// A few of the samples in a lemma's table.
Table plain_samples(const solver::Lemma& lemma, chcgen::Reading& reading);

/// For a lemma from a tuple pattern: some of its samples, and each step from them to the pattern.
/// The lemma itself is to follow. Its columns are named after its function, unless there are
/// `headings`.
std::vector<Block> explain_pattern(const solver::Lemma& lemma, chcgen::Reading& reading,
                                   std::vector<std::string> headings = {});

}  // namespace mlverify::cli
