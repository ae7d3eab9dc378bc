// Reports for `--junit`.
#pragma once

#include "cli/options.hpp"
#include "cli/report/report.hpp"

namespace mlverify::cli {

/// A `testcase`, from after its name. It passes just if the input's exit code is 0.
std::string junit_case(const Report& report);

struct JunitCase {
  std::string input;
  std::string text;  // from `junit_case`
  ExitCode code = ExitCode::Safe;
};

/// A document around the cases. Each is named after its input and the properties that the options
/// ask for, so that the documents of several runs can be merged; and no two have the same name.
std::string junit_suite(const std::vector<JunitCase>& cases, const Options& options,
                        double seconds);

}  // namespace mlverify::cli
