// A property that no run gets to check cannot fail, and that must not pass for a proof.
#pragma once

#include "cli/verify/task.hpp"

namespace mlverify::cli {

/// Of the first `named` entries of a program that cannot fail: for each that no run is known to
/// check, a sentence on why. An entry is checked if runs get to all its assertions; or if one gets
/// to its end, unless none gets to an assertion and some end early.
std::vector<std::string> unchecked_properties(const core::Program& program, std::size_t named,
                                              const Task& task);

}  // namespace mlverify::cli
