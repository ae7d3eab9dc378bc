// The annotated source on a page.
#pragma once

#include "cli/report/report.hpp"

namespace mlverify::cli {

/// A source as HTML, with each finding marked, and with findings and invariants beside their lines.
std::string listing_as_html(const frontend::Source& source, const Report& report);

/// The `id` of the page's section on one of the report's findings.
inline std::string anchor_of(const Report& report, std::size_t finding) {
  const std::string submission = report.grade ? std::to_string(report.grade->number + 1) + '-' : "";
  return "finding-" + submission + std::to_string(finding + 1);
}

}  // namespace mlverify::cli
