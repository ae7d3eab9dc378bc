#include "cli/live/watch.hpp"

#include <unistd.h>

#include <algorithm>
#include <csignal>
#include <iostream>
#include <thread>

#include "cli/live/stamps.hpp"
#include "cli/run/command.hpp"
#include "cli/run/files.hpp"
#include "cli/run/inputs.hpp"
#include "frontend/source/source.hpp"
#include "solver/process/child.hpp"

namespace mlverify::cli {
namespace {

struct Snapshot {
  Stamps inputs;
  Stamps specifications;
  bool operator==(const Snapshot&) const = default;
};

Snapshot snapshot_of(const Options& options) {
  std::vector<std::string> paths;
  for (const Input& input : find_inputs(options)) paths.push_back(input.path);
  return {stamps_of(paths), stamps_of(options.specifications)};
}

/// The inputs that have changed; or all, where a part of them would not do.
std::vector<std::string> outdated(const Snapshot& reported, const Snapshot& now,
                                  const Options& options) {
  const std::vector<Input> inputs = find_inputs(options);
  const bool is_mixed = std::ranges::any_of(inputs, &Input::is_clauses) &&
                        !std::ranges::all_of(inputs, &Input::is_clauses);
  if (reported.inputs.empty() || reported.specifications != now.specifications || is_mixed ||
      !options.junit.empty())
    return options.inputs;
  std::vector<std::string> changed;
  for (const auto& [path, stamp] : now.inputs) {
    const auto before = reported.inputs.find(path);
    if (before == reported.inputs.end() || before->second != stamp) changed.push_back(path);
  }
  return changed.empty() ? options.inputs : changed;
}

void announce(const std::vector<std::string>& inputs) {
  // An old verdict must not stay in sight, beside a text that it is not about.
  if (isatty(STDOUT_FILENO) != 0) print("\033[H\033[2J");
  std::cerr << "Verifying "
            << (inputs.size() == 1 ? frontend::to_utf8(inputs[0])
                                   : std::to_string(inputs.size()) + " inputs")
            << "\n\n";
}

solver::Child start_round(Options options, std::vector<std::string> inputs) {
  options.inputs = std::move(inputs);
  announce(options.inputs);
  const auto run = [&](solver::Channel&) {
    static_cast<void>(std::signal(SIGTTOU, SIG_IGN));  // it prints from a process group of its own
    try {
      run_command(options);
    } catch (const UsageError& error) {
      std::cerr << "Error: " << error.what() << '\n';
      print("");  // there is no going on if the error was in printing
    }
  };
  return solver::Child(run, solver::Awaited::Descendants);
}

/// Whether the round has come to its end before any file changed.
bool completes(solver::Child round, const Snapshot& read, const Options& options) {
  while (!round.finished()) {
    receive(std::array{&round}, std::chrono::steady_clock::now() + time_between_looks);
    if (snapshot_of(options) != read) return false;
  }
  if (round.ending() != solver::Ending::Returned)
    throw UsageError("A run could not print its results, or ended early; so watching has stopped.");
  return true;
}

/// Waits until the files differ from `old`, and have stopped changing.
Snapshot await_change(const Snapshot& old, const Options& options) {
  for (Snapshot earlier = old;;) {
    std::this_thread::sleep_for(time_between_looks);
    Snapshot now = snapshot_of(options);
    if (now != old && now == earlier) return now;
    earlier = std::move(now);
  }
}

}  // namespace

ExitCode watch(const Options& options) {
  if (options.command != Command::Verify && options.command != Command::Solve)
    throw UsageError("--watch does not go with this command.");
  check_rereadable(options.inputs);
  check_rereadable(options.specifications);
  check_options(options, find_inputs(options));

  Snapshot reported;
  for (Snapshot now = snapshot_of(options);;) {
    const bool is_complete =
        completes(start_round(options, outdated(reported, now, options)), now, options);
    if (is_complete) {
      reported = now;
      std::cerr << "\nWaiting for a change. Ctrl-C ends.\n";
    }
    now = await_change(is_complete ? now : Snapshot(), options);
  }
}

}  // namespace mlverify::cli
