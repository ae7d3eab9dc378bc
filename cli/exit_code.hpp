// The exit codes, which docs/command.md lists.
#pragma once

#include <cstdint>
#include <stdexcept>

namespace mlverify::cli {

enum class ExitCode : std::uint8_t {
  Safe = 0,
  Unsafe = 1,
  Unknown = 2,
  BadInput = 3,
  Internal = 4
};

/// The code for several inputs is the first of 4, 3, 1, 2, 0 that occurs.
constexpr ExitCode worse(ExitCode a, ExitCode b) {
  for (const ExitCode code :
       {ExitCode::Internal, ExitCode::BadInput, ExitCode::Unsafe, ExitCode::Unknown}) {
    if (a == code || b == code) return code;
  }
  return ExitCode::Safe;
}

/// A file that cannot be read or written, or options that do not go together.
struct UsageError : std::runtime_error {
  using std::runtime_error::runtime_error;
};

}  // namespace mlverify::cli
