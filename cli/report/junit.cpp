#include "cli/report/junit.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "cli/report/markup.hpp"
#include "cli/report/text.hpp"

namespace mlverify::cli {
namespace {

bool is_error(ExitCode code) { return code == ExitCode::BadInput || code == ExitCode::Internal; }

}  // namespace

std::string junit_case(const Report& report) {
  const ExitCode code = exit_code_of(report);
  const std::string text =
      escaped(report.problem ? report.problem->text : report_as_text(report, false, {}));
  std::string body = "<system-out>" + text + "</system-out>";
  if (code != ExitCode::Safe) {
    const std::string message =
        report.expected ? "expected " + name_of(*report.expected) : summary_of(report);
    body = fmt::format(R"(<{0} type="{1}" message="{1}: {2}">{3}</{0}>)",
                       is_error(code) ? "error" : "failure", name_of(report.verdict),
                       escaped(message), text);
  }
  return fmt::format(
      "    <testcase classname=\"mlverify\" name=\"{0}\" file=\"{0}\" time=\"{1:.3f}\">\n      "
      "{2}\n    </testcase>\n",
      escaped(report.file), report.seconds, body);
}

std::string junit_suite(const std::string& cases, const std::vector<ExitCode>& codes,
                        double seconds) {
  const auto errors = std::ranges::count_if(codes, is_error);
  const auto failures = std::ssize(codes) - errors - std::ranges::count(codes, ExitCode::Safe);
  const std::string totals =
      fmt::format(R"(name="mlverify" tests="{}" failures="{}" errors="{}" time="{:.3f}")",
                  codes.size(), failures, errors, seconds);
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite {0}>\n{1}  "
      "</testsuite>\n</testsuites>\n",
      totals, cases);
}

}  // namespace mlverify::cli
