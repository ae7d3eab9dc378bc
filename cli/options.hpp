// The command line, parsed.
#pragma once

#include <cstdint>
#include <functional>
#include <string>
#include <variant>
#include <vector>

#include "cli/exit_code.hpp"
#include "cli/infer/infer.hpp"
#include "solver/base/clauses/lemma.hpp"

namespace mlverify::cli {

enum class Command : std::uint8_t { Verify, Solve, Chc, Infer, Recheck, Lsp, Grade };

struct Options {
  Command command = Command::Verify;
  std::vector<std::string> inputs;

  std::vector<std::string> entries;
  std::vector<std::string> checks;
  std::vector<std::string> specifications;
  std::vector<std::string> module_folders;
  /// Hears of each file that is about to be read for an input, as a module or by `#use`, whether or
  /// not it exists. It is called in the process that works on that input.
  std::function<void(const std::string& input, const std::string& path)> on_import;
  std::string reference;
  bool is_graded = false;  // by `grade`, or for a proof that it wrote
  bool total = false;
  bool overflow = false;

  double timeout = 10;        // in seconds, for each input
  std::size_t memory = 2048;  // in megabytes, for each process
  std::size_t jobs = 1;
  std::uint64_t seed = 0;
  std::vector<solver::View> without;

  // Paths to write to; empty if not asked for.
  std::string replay;
  std::string certificate;
  std::string proof;
  std::string html;
  std::string junit;
  std::string csv;

  bool model = false;
  bool explain = false;
  bool json = false;
  bool stats = false;
  bool expect = false;
  bool watch = false;
  bool colour = false;

  std::string proof_to_check;
  InferOptions infer;

  /// The other commands take a single input, and print something else than a report.
  [[nodiscard]] bool gives_verdicts() const {
    return command == Command::Verify || command == Command::Solve || command == Command::Grade;
  }
  [[nodiscard]] bool wants_explanation() const { return explain || !html.empty(); }
};

/// The options; or, once help, the version or a usage error has been printed, the code to exit
/// with.
std::variant<Options, ExitCode> parse_command_line(int argc, const char* const* argv);

}  // namespace mlverify::cli
