// A failure at one place can be that of an assertion at another. Both functions take a finding for
// each site. A finding keeps the first failure that was found for it, which may have been printed.
#pragma once

#include "cli/verify/investigation.hpp"

namespace mlverify::cli {

/// A QCheck test also fails by an exception from anywhere. This takes the status "proved" from each
/// test that one escapes from, or might.
void blame_tests(const core::Program& program, const Evidence& evidence,
                 std::vector<Finding>& findings);

/// `raise e` in a handler is a site of its own, and yet what escapes there may be the failure of an
/// assertion. That is then not proved, and it fails if no other can be to blame.
void blame_caught_assertions(const std::vector<chcgen::Payload>& payloads, const Evidence& evidence,
                             std::vector<Finding>& findings);

}  // namespace mlverify::cli
