// `mlverify infer`: tuple patterns from a table of samples.
#pragma once

#include <iosfwd>
#include <optional>
#include <string>
#include <string_view>

#include "solver/base/patterns/inference.hpp"

namespace mlverify::cli {

struct InferOptions {
  std::string file;  // `-` for standard input
  patterns::Rules rules{};
  bool conjunctive = false;
  std::optional<bool> header{};  // detected, if not given
  std::size_t max_states = 10'000;
  bool explain = false;
  bool json = false;
};

/// Both return the exit code: 0, or 3 for bad input.
int run_infer(const InferOptions& options, std::ostream& out, std::ostream& err);
/// For a file whose contents are at hand.
int run_infer(const InferOptions& options, std::string_view bytes, std::ostream& out,
              std::ostream& err);

}  // namespace mlverify::cli
