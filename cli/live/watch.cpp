#include "cli/live/watch.hpp"

#include <unistd.h>

#include <algorithm>
#include <climits>
#include <csignal>
#include <iostream>
#include <thread>

#include "cli/live/stamps.hpp"
#include "cli/run/command.hpp"
#include "cli/run/files.hpp"
#include "cli/run/inputs.hpp"
#include "cli/run/usage.hpp"
#include "frontend/source/source.hpp"
#include "solver/outside/process/child.hpp"

namespace mlverify::cli {
namespace {

/// By input: the modules and other files that it has looked for.
using Imports = std::map<std::string, Stamps>;

struct Snapshot {
  Stamps inputs;
  Stamps specifications;
  Imports imports;
  bool operator==(const Snapshot&) const = default;
};

/// The files as they are now, with the imports that `earlier` knows of.
Snapshot snapshot_of(const Options& options, const Snapshot& earlier) {
  std::vector<std::string> paths;
  for (const Input& input : find_inputs(options)) paths.push_back(input.path);
  Snapshot now{stamps_of(paths), stamps_of(options.specifications), earlier.imports};
  for (auto& [input, files] : now.imports) {
    for (auto& [path, stamp] : files) stamp = stamp_of(path);
  }
  return now;
}

Stamps imports_of(const Snapshot& snapshot, const std::string& input) {
  const auto found = snapshot.imports.find(input);
  return found != snapshot.imports.end() ? found->second : Stamps();
}

/// The workers share one pipe, where a message longer than `PIPE_BUF` could be mixed with another.
void announce_import(const std::string& input, const std::string& path,
                     const solver::Channel& channel) {
  const std::string message = input + '\0' + stamped(path);
  if (message.size() + sizeof(std::size_t) <= PIPE_BUF) channel.send(message);
}

void take_import(const std::string& message, Imports& imports) {
  const std::size_t gap = message.find('\0');
  add_stamped(message.substr(gap + 1), imports[message.substr(0, gap)]);
}

/// The inputs that have changed, or whose modules have; or all, where a part of them would not do.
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
    if (before == reported.inputs.end() || before->second != stamp ||
        imports_of(reported, path) != imports_of(now, path))
      changed.push_back(path);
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
  const auto run = [&](solver::Channel& channel) {
    options.on_import = [&](const std::string& input, const std::string& path) {
      announce_import(input, path, channel);
    };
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

/// Whether the round has come to its end before any file changed. Adds its imports to `read`.
bool completes(solver::Child round, Snapshot& read, const Options& options) {
  while (!round.finished()) {
    const auto next_look = std::chrono::steady_clock::now() + time_between_looks;
    while (const auto message = receive(std::array{&round}, next_look))
      take_import(message->text, read.imports);
    if (snapshot_of(options, read) != read) return false;
  }
  if (round.ending() != solver::Ending::Returned)
    throw UsageError("A run could not print its results, or ended early; so watching has stopped.");
  return true;
}

/// Waits until the files differ from `old`, and have stopped changing.
Snapshot await_change(const Snapshot& old, const Options& options) {
  for (Snapshot earlier = old;;) {
    std::this_thread::sleep_for(time_between_looks);
    Snapshot now = snapshot_of(options, old);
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
  for (Snapshot now = snapshot_of(options, {});;) {
    solver::Child round = start_round(options, outdated(reported, now, options));
    const bool is_complete = completes(std::move(round), now, options);
    if (is_complete) {
      reported = now;
      std::cerr << "\nWaiting for a change. Ctrl-C ends.\n";
    }
    now = await_change(is_complete ? now : Snapshot{{}, {}, now.imports}, options);
  }
}

}  // namespace mlverify::cli
