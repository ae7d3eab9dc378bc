// The files that a program reads besides its own.
#pragma once

#include "cli/options.hpp"
#include "frontend/compile.hpp"

namespace mlverify::cli {

/// Reads the modules and the files of `#use` for one input. It refuses a file that is also named
/// as an output. The options must outlive it.
frontend::FileReader reader_for(const std::string& input, const Options& options);

}  // namespace mlverify::cli
