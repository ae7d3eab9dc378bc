// Reads the command line, picks the command, and turns errors into exit codes.

#include <csignal>
#include <cstdlib>
#include <iostream>

#include "cli/live/dialogue.hpp"
#include "cli/live/watch.hpp"
#include "cli/lsp/server.hpp"
#include "cli/options.hpp"
#include "cli/run/command.hpp"
#include "cli/run/files.hpp"
#include "solver/outside/process/heap.hpp"
#include "solver/outside/process/limits.hpp"

namespace {

using namespace mlverify::cli;

ExitCode dispatch(const Options& options) {
  if (options.watch) return watch(options);
  if (options.command == Command::Lsp) return lsp::serve(options);
  return is_dialogue(options) ? hold_dialogue(options) : run_command(options);
}

ExitCode run(int argc, char** argv) {
  try {
    const auto parsed = parse_command_line(argc, argv);
    const auto* options = std::get_if<Options>(&parsed);
    const ExitCode code = options != nullptr ? dispatch(*options) : std::get<ExitCode>(parsed);
    print("");  // fails if anything printed before did not arrive
    return code;
  } catch (const UsageError& error) {
    std::cerr << "Error: " << error.what() << '\n';
    return ExitCode::BadInput;
  } catch (const std::exception& error) {
    std::cerr << "Internal error: " << error.what() << '\n';
    return ExitCode::Internal;
  }
}

/// Runs before the tables of ANTLR are built.
[[gnu::constructor(101)]] void before_all() { mlverify::solver::start_fresh_heap(); }

}  // namespace

int main(int argc, char** argv) {
  // A write past the limit on file sizes then fails like any other.
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  const int code = static_cast<int>(run(argc, argv));
  // All is written. Freeing the tables of ANTLR and Z3 would add a tenth to a short run.
  if (!mlverify::solver::address_sanitizer) std::_Exit(code);
  return code;
}
