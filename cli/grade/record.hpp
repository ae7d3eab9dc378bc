// What a worker tells the grader of a class, and its form as bytes.
#pragma once

#include <string>
#include <vector>

#include "cli/grade/fingerprint.hpp"
#include "frontend/run/interpreter.hpp"

namespace mlverify::cli {

/// What the class learns from one submission, besides its verdict.
struct Record {
  struct Failing {
    std::size_t entry = 0;
    frontend::Input input;
  };

  Fingerprint fingerprint{};  // empty if it does not compile
  std::vector<Failing> failing{};
  std::string failing_call{};  // the first, as the report shows it
  bool is_undecided = false;   // the search has found neither a proof nor a failure
};

/// For the way from a worker to its parent. No bytes stand for an empty record.
std::string encode(const Record& record);
Record decode_record(const std::string& bytes);

}  // namespace mlverify::cli
