// What a graded program is, apart from its names, its layout and the code that no entry uses.
#pragma once

#include <cstdint>
#include <set>
#include <string>

#include "frontend/core/program.hpp"

namespace mlverify::cli {

struct Fingerprint {
  /// Two programs with the same text have the same runs, on the same inputs.
  std::string text{};
  /// Hashes of small pieces of the submission's own functions.
  std::set<std::uint64_t> traits{};
};

Fingerprint fingerprint_of(const frontend::core::Program& program);

/// The share of their traits that both have, from 0 to 1.
double likeness(const Fingerprint& a, const Fingerprint& b);

}  // namespace mlverify::cli
