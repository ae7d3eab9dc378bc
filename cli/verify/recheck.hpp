// `mlverify recheck`.
#pragma once

#include "cli/verify/task.hpp"

namespace mlverify::cli {

struct Ruling {
  bool is_accepted = false;
  std::string text;
};

/// What the kernel says to the options' proof of a file; or nothing, and an error in the report.
std::optional<Ruling> recheck_proof(std::string bytes, bool is_clauses, const Task& task,
                                    Report& report);

}  // namespace mlverify::cli
