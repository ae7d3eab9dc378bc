#include "cli/verify/blame.hpp"

#include <algorithm>
#include <utility>

namespace mlverify::cli {
namespace {

void blame(Finding& finding, const Failure& failure, const std::string& remark = "") {
  if (!finding.failure || failure.turn < finding.failure->turn)
    finding = {finding.site, Status::Fails, remark, failure};
}

void doubt(Finding& finding, const std::string& remark) {
  if (finding.status == Status::Proved) finding = {finding.site, Status::Unknown, remark};
}

}  // namespace

void blame_tests(const core::Program& program, const Evidence& evidence,
                 std::vector<Finding>& findings) {
  const auto is_open = [&](core::SiteId site) {
    return evidence.statuses[site] == Status::Fails || evidence.statuses[site] == Status::Unknown;
  };
  for (std::size_t entry = 0; entry < program.entries.size(); ++entry) {
    const core::Function& run = program.functions[program.entries[entry].function];
    if (program.entries[entry].test.empty() || std::ranges::none_of(run.escaping_sites, is_open))
      continue;
    for (Finding& test : findings) {
      if (test.site.test.empty() || test.site.location != run.location) continue;
      doubt(test, "a failure at another place may end it");
      for (const auto& [site, counterexample] : evidence.counterexamples) {
        const Failure& failure = *findings[site].failure;
        if (counterexample.entry == entry && !failure.story.call.empty()) blame(test, failure);
      }
    }
  }
}

void blame_caught_assertions(const std::vector<chcgen::Payload>& payloads, const Evidence& evidence,
                             std::vector<Finding>& findings) {
  std::vector<core::SiteId> caught;
  for (core::SiteId site = 0; site < findings.size(); ++site) {
    if (is_assertion(findings[site].site) && payloads[site].is_inspected) caught.push_back(site);
  }
  for (core::SiteId site = 0; site < findings.size(); ++site) {
    Finding& again = findings[site];
    if (again.site.kind != core::SiteKind::Raise || again.status == Status::Proved ||
        payloads[site].constructor)
      continue;
    for (const core::SiteId assertion : caught)
      doubt(findings[assertion], "a handler may raise its failure again");
    if (!again.failure || again.failure->story.exception != "Assert_failure") continue;

    const auto& reached = evidence.counterexamples.at(site).run.assertions_reached;
    std::vector<core::SiteId> suspects = caught;
    std::erase_if(suspects, [&](core::SiteId suspect) {
      return findings[suspect].site.kind == core::SiteKind::Assert &&
             std::ranges::count(reached, suspect) == 0;
    });
    if (suspects.size() == 1) {
      blame(findings[suspects[0]], *std::exchange(again.failure, std::nullopt),
            "a handler raises its failure again");
    }
  }
}

}  // namespace mlverify::cli
