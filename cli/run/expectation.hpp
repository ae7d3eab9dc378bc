// `--expect`.
#pragma once

#include "cli/report/report.hpp"

namespace mlverify::cli {

/// The verdict that a file states: `(* expect: unsafe *)` in a program, `; expect: sat` or
/// `(set-info :status sat)` in clauses. A program that states none is expected to be safe.
/// Throws a UsageError if the word is no verdict.
std::optional<Verdict> expectation_of(std::string_view bytes, bool is_clauses);

}  // namespace mlverify::cli
