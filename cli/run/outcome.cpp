#include "cli/run/outcome.hpp"

#include <array>

#include "cli/report/html.hpp"
#include "cli/report/json.hpp"
#include "cli/report/junit.hpp"
#include "cli/report/text.hpp"

namespace mlverify::cli {
namespace {

auto texts_of(Outcome& outcome) {
  return std::array{&outcome.summary, &outcome.out,   &outcome.opening, &outcome.err,
                    &outcome.junit,   &outcome.html,  &outcome.replay,  &outcome.certificate,
                    &outcome.proof,   &outcome.record};
}

/// A missed expectation comes first, since it is why the run fails.
std::string expectation_text(const Report& report) {
  if (!report.expected) return "";
  if (*report.expected != report.verdict) return "EXPECTED " + name_of(*report.expected);
  return report.verdict == Verdict::Safe ? "" : "as expected";
}

}  // namespace

Outcome render(const Report& report, const Options& options) {
  Outcome outcome{.verdict = report.verdict,
                  .code = exit_code_of(report),
                  .summary = summary_of(report),
                  .err = report.problem ? report.problem->text : "",
                  .replay = report.replay,
                  .certificate = report.certificate,
                  .proof = report.proof,
                  .record = report.grade ? report.grade->record : ""};
  if (const std::string expectation = expectation_text(report); !expectation.empty()) {
    outcome.summary = expectation + (outcome.summary.empty() ? "" : "; " + outcome.summary);
  }
  if (options.json) {
    outcome.out = report_as_json(report, options.stats);
  } else {
    const bool in_full = options.explain || (report.is_clauses && options.model);
    outcome.out = report_as_text(report, in_full, {options.colour});
    outcome.opening = opening_as_text(report, {options.colour});
    if (report.is_clauses && report.verdict == Verdict::Unknown) {
      for (const std::string& reason : report.reasons) outcome.err += reason + '\n';
    }
    if (report.expected && report.expected != report.verdict) {
      outcome.err += "The verdict is " + name_of(report.verdict) + ", and " +
                     name_of(*report.expected) + " was expected.\n";
    }
    if (options.stats) outcome.err += statistics_as_text(report);
  }
  if (!options.junit.empty()) outcome.junit = junit_case(report);
  if (!options.html.empty())
    outcome.html = report.grade ? report_as_section(report) : report_as_html(report);
  return outcome;
}

// Two bytes, then each text after its length and a colon.
std::string encode(Outcome outcome) {
  std::string bytes{static_cast<char>(outcome.verdict), static_cast<char>(outcome.code)};
  for (const std::string* text : texts_of(outcome))
    bytes += std::to_string(text->size()) + ':' + *text;
  return bytes;
}

Outcome decode(std::string_view bytes) {
  Outcome outcome{static_cast<Verdict>(bytes[0]), static_cast<ExitCode>(bytes[1])};
  bytes.remove_prefix(2);
  for (std::string* text : texts_of(outcome)) {
    const std::size_t colon = bytes.find(':');
    *text = bytes.substr(colon + 1, std::stoul(std::string(bytes.substr(0, colon))));
    bytes.remove_prefix(colon + 1 + text->size());
  }
  return outcome;
}

}  // namespace mlverify::cli
