// The section of `--explain` on a loop.
#pragma once

#include "chcgen/readback/loops.hpp"
#include "cli/report/explanation.hpp"

namespace mlverify::cli {

/// Its variables round by round in one run, and those of the facts that are about it.
Section explain_loop(const frontend::core::Program& program, const frontend::Location& loop,
                     const std::vector<chcgen::LoopFact>& facts, std::uint64_t seed,
                     chcgen::Reading& reading);

}  // namespace mlverify::cli
