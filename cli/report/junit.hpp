#pragma once

#include "cli/report/report.hpp"

namespace mlverify::cli {

/// A `testcase`. It passes just if the input's exit code is 0.
std::string junit_case(const Report& report);

/// A document around test cases that had these exit codes.
std::string junit_suite(const std::string& cases, const std::vector<ExitCode>& codes,
                        double seconds);

}  // namespace mlverify::cli
