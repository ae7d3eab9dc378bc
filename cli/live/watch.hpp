// `--watch`.
#pragma once

#include "cli/options.hpp"

namespace mlverify::cli {

/// Runs the command, and again whenever an input is saved. A save cancels a run that is under way.
/// It goes on until it is interrupted, or cannot print.
ExitCode watch(const Options& options);

}  // namespace mlverify::cli
