// Whether the options fit the inputs, before any work is done.
#pragma once

#include "cli/run/inputs.hpp"

namespace mlverify::cli {

/// The paths that the options ask to be written.
std::vector<std::string> outputs_of(const Options& options);

/// Throws a UsageError if an option does not suit the inputs, or an output would replace one of
/// them or cannot be written.
void check_options(const Options& options, const std::vector<Input>& inputs);

}  // namespace mlverify::cli
