// Failing runs: confirming, explaining and replaying them.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "frontend/run/trace.hpp"

namespace mlverify::frontend {

/// A run of an entry that the interpreter has seen fail.
struct Counterexample {
  std::size_t entry = 0;  ///< Indexes `Program::entries`.
  Input input;
  Run run;  ///< With its calls recorded.
};

/// Runs an input found elsewhere, and shrinks it if it fails. Gives nothing if it does not fail,
/// or is not an input that `ocaml` could be given.
std::optional<Counterexample> confirm_counterexample(const core::Program& program,
                                                     std::size_t entry, const Input& input);

/// The entry applied to the failing arguments, as OCaml text.
std::string format_entry_call(const core::Program& program, const Counterexample& counterexample);

/// A counterexample in the program's own words. Every text is one line of UTF-8.
struct Explanation {
  std::string call;                  ///< `main [0; 1]`. Empty if a top-level phrase fails.
  std::vector<std::string> choices;  ///< What `read_int` and `Random` gave, in order.
  std::vector<std::string> trace;    ///< `rev [0; 1] = [1; 0]`, `last [] raises Not_found`.
  std::optional<std::string> left;   ///< The sides of the comparison that failed.
  std::optional<std::string> right;
  std::string exception;  ///< `Assert_failure`, `Failure "hd"`.
  std::string endless;    ///< Why the run never ends, if that is its failure.
  /// For a comparison: `[1; 0]`, `raises Not_found`, `never ends`, and so on.
  std::optional<std::string> expected;
  std::optional<std::string> actual;
};

Explanation explain(const core::Program& program, const Counterexample& counterexample);

/// Why a run that has an endless call never ends: `rev [0] is called again while it runs`.
std::string format_endless(const core::Program& program, const Input& input, const Run& run);

/// A self-contained OCaml program that fails in the same way.
std::string replay_program(const core::Program& program, const Counterexample& counterexample);

/// The same for a submission that cannot be run at all, for this reason.
std::string replay_misfit(const std::string& reason);

}  // namespace mlverify::frontend
