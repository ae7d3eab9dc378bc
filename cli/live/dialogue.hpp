// mlverify in the place of an SMT solver: each command of a script gets its response as soon as it
// has been read.
#pragma once

#include "cli/options.hpp"

namespace mlverify::cli {

/// Whether the input is one script, and the options do not ask for a single verdict on it.
bool is_dialogue(const Options& options);

/// Runs the script in a process of its own, under the limits on time and memory.
ExitCode hold_dialogue(const Options& options);

}  // namespace mlverify::cli
