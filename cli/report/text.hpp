// A report as plain text, and the parts of it that the other forms quote.
#pragma once

#include <span>

#include "cli/report/colour.hpp"

namespace mlverify::cli {

/// The report for people. Empty for an error, whose text belongs on standard error.
std::string report_as_text(const Report& report, bool with_explanation, const Palette& palette);

/// As much of that as every later report on the program starts with. Empty until it is unsafe.
std::string opening_as_text(const Report& report, const Palette& palette);

/// One `name: value` a line.
std::string statistics_as_text(const Report& report);

/// The lines that follow "Counterexample": the calls, the choices and the two sides.
std::vector<std::string> story_lines(const frontend::Explanation& story);
/// `Counterexample: main [0; 1]`, or what stands in for it when a top-level phrase fails.
std::string story_heading(const frontend::Explanation& story);

/// One a line; neighbours with the same opening have it once, above them.
std::vector<std::string> invariant_lines(std::span<const chcgen::Invariant> invariants);
/// What is known of why a finding is unknown.
std::vector<std::string> advice_lines(const Finding& finding);
std::vector<std::string> lemma_lines(const Report& report);
constexpr const char* lemmas_heading = "Lemmas found and proved";
std::string capitals(std::string text);
/// How many characters a UTF-8 text has.
std::size_t width_of(const std::string& text);

}  // namespace mlverify::cli
