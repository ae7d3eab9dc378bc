// A report as the page of `--html`.
#pragma once

#include "cli/report/report.hpp"

namespace mlverify::cli {

/// One page that needs no other file, and no script.
std::string report_as_html(const Report& report);

/// The same without its header, as a part of a larger page.
std::string report_as_section(const Report& report);

/// `title` is plain text, and the others are HTML.
std::string page_of(const std::string& title, const std::string& header, const std::string& body);

}  // namespace mlverify::cli
