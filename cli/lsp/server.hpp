// `mlverify lsp`.
#pragma once

#include "cli/options.hpp"

namespace mlverify::cli::lsp {

/// Speaks the Language Server Protocol on standard input and output, until the editor says to exit
/// or goes away. As the protocol has it, the code is 0 after a `shutdown`, and 1 otherwise.
ExitCode serve(const Options& options);

}  // namespace mlverify::cli::lsp
