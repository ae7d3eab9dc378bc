// QCheck tests in a report.
#pragma once

#include "cli/verify/investigation.hpp"

namespace mlverify::cli {

/// A QCheck test also fails by an exception, which is a finding of another place. This takes the
/// status "proved" from each test that one escapes from, or might.
void blame_tests(const frontend::core::Program& program, const Evidence& evidence, Report& report);

}  // namespace mlverify::cli
