// A rendered report, and its form as bytes between processes.
#pragma once

#include "cli/options.hpp"
#include "cli/report/report.hpp"

namespace mlverify::cli {

/// A report in every form that was asked for: all that a worker process hands to its parent.
struct Outcome {
  Verdict verdict = Verdict::Unknown;
  ExitCode code = ExitCode::Safe;
  std::string summary{};  // for a table of verdicts
  std::string out{};
  std::string opening{};  // the start of `out`, as far as no later outcome will change it
  std::string err{};
  std::string junit{};
  std::string html{};
  std::string replay{};
  std::string certificate{};
  std::string proof{};
  std::string record{};  // of a submission, for its class
};

Outcome render(const Report& report, const Options& options);

std::string encode(Outcome outcome);
Outcome decode(std::string_view bytes);

}  // namespace mlverify::cli
