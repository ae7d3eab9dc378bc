#include "cli/report/junit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "cli/report/markup.hpp"
#include "cli/report/text.hpp"

namespace mlverify::cli {
namespace {

bool is_error(ExitCode code) { return code == ExitCode::BadInput || code == ExitCode::Internal; }

std::string properties_of(const Options& options) {
  std::string text = options.reference.empty() ? "" : " --reference " + options.reference;
  for (const std::string& path : options.specifications) text += " --spec " + path;
  for (const std::string& name : options.entries) text += " --entry " + name;
  for (const std::string& property : options.checks) text += " --check " + property;
  return text;
}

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
  return fmt::format("file=\"{}\" time=\"{:.3f}\">\n      {}\n    </testcase>\n",
                     escaped(report.file), report.seconds, body);
}

std::string junit_suite(const std::vector<JunitCase>& cases, const Options& options,
                        double seconds) {
  std::string text;
  std::vector<ExitCode> codes;
  std::set<std::string> taken;
  for (const JunitCase& one : cases) {
    const std::string stem = escaped(one.input + properties_of(options));
    std::string name = stem;
    for (int count = 2; !taken.insert(name).second; ++count)
      name = fmt::format("{} ({})", stem, count);
    text += fmt::format(R"(    <testcase classname="mlverify" name="{}" {})", name, one.text);
    codes.push_back(one.code);
  }
  const auto errors = std::ranges::count_if(codes, is_error);
  const auto failures = std::ssize(codes) - errors - std::ranges::count(codes, ExitCode::Safe);
  const std::string totals =
      fmt::format(R"(name="mlverify" tests="{}" failures="{}" errors="{}" time="{:.3f}")",
                  codes.size(), failures, errors, seconds);
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n  <testsuite {0}>\n{1}  "
      "</testsuite>\n</testsuites>\n",
      totals, text);
}

}  // namespace mlverify::cli
