#pragma once

#include "cli/report/report.hpp"

namespace mlverify::cli {

/// One page that needs no other file, and no script.
std::string report_as_html(const Report& report);

}  // namespace mlverify::cli
