// The commands that work through their inputs once, and end.
#pragma once

#include "cli/options.hpp"

namespace mlverify::cli {

/// Works on every input, prints the results in the order of the inputs, and writes the files asked
/// for.
ExitCode run_command(const Options& options);

}  // namespace mlverify::cli
