#include "cli/verify/tests.hpp"

#include <algorithm>

namespace mlverify::cli {
namespace {

namespace core = frontend::core;

/// Null if no run of the entry is known to fail.
const Failure* failure_in_test(const core::Entry& entry, const core::Program& program,
                               const Evidence& evidence, const Report& report) {
  for (const auto& [site, counterexample] : evidence.counterexamples) {
    if (&program.entries[counterexample.entry] != &entry) continue;
    const std::string call = explain(program, counterexample).call;
    for (const Finding& finding : report.findings) {
      if (finding.failure && !call.empty() && finding.failure->story.call == call)
        return &*finding.failure;
    }
  }
  return nullptr;
}

}  // namespace

void blame_tests(const core::Program& program, const Evidence& evidence, Report& report) {
  const auto is_open = [&](core::SiteId site) {
    return evidence.statuses[site] == Status::Fails || evidence.statuses[site] == Status::Unknown;
  };
  for (const core::Entry& entry : program.entries) {
    const core::Function& run = program.functions[entry.function];
    if (entry.test.empty() || std::ranges::none_of(run.escaping_sites, is_open)) continue;
    for (Finding& test : report.findings) {
      if (test.site.test.empty() || test.site.location != run.location ||
          test.status == Status::Fails)
        continue;
      if (const Failure* failure = failure_in_test(entry, program, evidence, report)) {
        test = {.site = test.site, .status = Status::Fails, .failure = *failure};
      } else if (test.status == Status::Proved) {
        test.status = Status::Unknown;
        test.remark = "a failure at another place may end it";
      }
    }
  }
}

}  // namespace mlverify::cli
