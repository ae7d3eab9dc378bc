// `mlverify grade` on all submissions. Each worker is forked from the process that gathers the
// results, and so knows of those that came before it.
#pragma once

#include <functional>
#include <map>

#include "cli/grade/record.hpp"
#include "cli/run/inputs.hpp"
#include "cli/run/outcome.hpp"
#include "frontend/compile.hpp"

namespace mlverify::cli {

/// How a submission has fared, for the others that are the same up to names.
struct Precedent {
  Verdict verdict = Verdict::Unknown;
  std::vector<Record::Failing> failing{};
};

struct Classroom {
  frontend::CompileRequest exercise;              // with no program
  std::map<std::string, Precedent> precedents{};  // by the text of their fingerprints
};

/// Like `run_workers`. Throws a UsageError if the teacher's files are at fault.
void grade_class(std::vector<Input> inputs, const Options& options,
                 const std::function<void(std::size_t input, Outcome)>& on_outcome);

}  // namespace mlverify::cli
