// From the text of a program, and the files that it and the options name, to its core.
#pragma once

#include "cli/options.hpp"
#include "cli/report/report.hpp"
#include "frontend/compile.hpp"

namespace mlverify::cli {

/// A program with the properties that the options name. The options must outlive it.
frontend::CompileRequest request_for(frontend::SourceFile program, const Options& options);

/// The program's notes, or its error, go into the report.
frontend::Compilation compile(const frontend::CompileRequest& request, Report& report);

}  // namespace mlverify::cli
