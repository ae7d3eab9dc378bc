// A report for `--json`.
#pragma once

#include "cli/report/report.hpp"

namespace mlverify::cli {

/// One line, with its line end. docs/json.md lists the keys.
std::string report_as_json(const Report& report, bool with_statistics);

}  // namespace mlverify::cli
