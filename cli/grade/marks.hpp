// The results of a class, in the order of its submissions, as a spreadsheet and as a page.
#pragma once

#include "cli/run/inputs.hpp"
#include "cli/run/outcome.hpp"

namespace mlverify::cli {

std::string marks_as_csv(const std::vector<Input>& inputs, const std::vector<Outcome>& outcomes);

/// The `html` of each outcome must be that of `report_as_section`.
std::string marks_as_html(const std::vector<Input>& inputs, const std::vector<Outcome>& outcomes);

}  // namespace mlverify::cli
