#include "cli/live/dialogue.hpp"

#include <fmt/format.h>
#include <poll.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <cstring>
#include <filesystem>
#include <iostream>
#include <utility>

#include "cli/live/responder.hpp"
#include "cli/run/files.hpp"
#include "cli/run/inputs.hpp"
#include "cli/run/usage.hpp"
#include "frontend/source/unicode.hpp"
#include "solver/outside/process/child.hpp"
#include "solver/outside/process/limits.hpp"

namespace mlverify::cli {
namespace {

/// What the script's process tells its parent, whenever it changes.
struct Standing {
  Clock::time_point cutoff = Clock::time_point::max();  // of the reading that is under way
  ExitCode code = ExitCode::Safe;                       // if the script were to end here
};

/// Whatever has arrived on standard input, after waiting for at least a byte. Empty at its end.
std::string read_some() {
  std::array<char, 1U << 16U> chunk{};
  while (true) {
    pollfd input{STDIN_FILENO, POLLIN, 0};
    poll(&input, 1, -1);
    const ssize_t count = read(STDIN_FILENO, chunk.data(), chunk.size());
    if (count >= 0) return {chunk.data(), static_cast<std::size_t>(count)};
    if (errno != EINTR && errno != EAGAIN)
      throw UsageError("Cannot read -: " + std::generic_category().message(errno) + ".");
  }
}

/// Only UTF-8 can be read as it comes.
std::string first_piece(const std::string& path) {
  if (path != "-") return frontend::strip_encoding(read_file(path));
  constexpr std::size_t longest_mark = 4;
  std::string bytes;
  for (std::string more; bytes.size() < longest_mark && !(more = read_some()).empty();)
    bytes += more;
  const bool is_wide =
      bytes.starts_with('\xFF') || bytes.starts_with('\xFE') || bytes.find('\0') < 2;
  return frontend::strip_encoding(is_wide ? bytes + read_file(path) : bytes);
}

/// The time limit is for the work on each question: reading and solving, but not waiting for
/// standard input.
class Dialogue {
 public:
  Dialogue(const Options& options, const solver::Channel& parent)
      : options_(options), parent_(parent), responder_(options) {}

  void run() {
    try {
      converse();
      tell({.code = responder_.exit_code()});
    } catch (const UsageError& error) {
      tell({.code = ExitCode::BadInput});
      std::cerr << "Error: " << error.what() << '\n';
    } catch (const std::bad_alloc&) {
      throw;
    } catch (const std::exception& error) {
      tell({.code = ExitCode::Internal});
      std::cerr << "Internal error: " << error.what() << '\n';
    }
  }

 private:
  void converse() {
    solver::SExprReader reader([&] { return next_piece(); });
    try {
      while (std::optional<solver::SExpr> command = reader.next()) {
        if (name_of_command(*command) == "exit") {
          responder_.acknowledge();
          break;
        }
        respond(std::move(*command));
      }
      tell({.code = responder_.exit_code()});
      responder_.finish({options_, start_});
    } catch (const solver::ReadError& error) {
      responder_.refuse(error);  // and stop, for who knows where the next command starts
    }
  }

  /// The solver keeps its own deadline.
  void respond(solver::SExpr command) {
    const bool solves = kind_of_command(command) == solver::CommandKind::Question ||
                        name_of_command(command) == "get-model";
    const ExitCode before = responder_.exit_code();
    if (solves) tell({.code = before});
    responder_.respond(std::move(command), {options_, start_});
    if (solves) start_ = Clock::now();
    if (solves || responder_.exit_code() != before) resume_reading();
  }

  std::string next_piece() {
    const std::string& path = options_.inputs[0];
    const bool is_first = !std::exchange(has_read_, true);
    if (path != "-") {
      if (!is_first) return "";
      resume_reading();  // a file is read in one go, and may be a pipe that nobody writes to
      return first_piece(path);
    }
    tell({.code = responder_.exit_code()});
    const Clock::time_point before = Clock::now();
    std::string piece = is_first ? first_piece(path) : read_some();
    if (piece.empty() && is_first) piece = read_some();  // it was just a mark
    start_ += Clock::now() - before;
    resume_reading();
    return piece;
  }

  void resume_reading() const {
    constexpr std::chrono::milliseconds grace{300};
    tell({Task{options_, start_}.deadline() + grace, responder_.exit_code()});
  }

  void tell(const Standing& standing) const {
    parent_.send({reinterpret_cast<const char*>(&standing), sizeof standing});
  }

  const Options& options_;
  const solver::Channel& parent_;
  Responder responder_;
  Clock::time_point start_ = Clock::now();  // of the work since the last answer
  bool has_read_ = false;
};

/// A limit has ended the script's process.
ExitCode give_up(const std::string& reason, ExitCode so_far) {
  if (so_far == ExitCode::Safe) print("unknown\n");
  std::cerr << reason << '\n';
  return so_far;
}

}  // namespace

bool is_dialogue(const Options& options) {
  if (options.inputs.size() != 1 || options.json || options.expect || !options.junit.empty())
    return false;
  const std::string& path = options.inputs[0];
  std::error_code ignored;
  return !std::filesystem::is_directory(path, ignored) &&
         (options.command == Command::Solve
              ? !has_extension(path, ".csv")
              : options.command == Command::Verify && has_extension(path, ".smt2"));
}

ExitCode hold_dialogue(const Options& options) {
  check_options(options, find_inputs(options));
  solver::Child child([&](solver::Channel& channel) {
    static_cast<void>(std::signal(SIGPIPE, SIG_IGN));  // a reader that has left is then an error
    solver::cap_memory(options.memory);
    solver::run_on_large_stack([&] { Dialogue(options, channel).run(); });
  });
  Standing standing;
  while (const auto message = receive(std::array{&child}, standing.cutoff))
    std::memcpy(&standing, message->text.data(), sizeof standing);

  const Task task{options, {}};
  if (!child.ending()) return give_up(task.out_of_time(), standing.code);
  if (child.ending() == solver::Ending::OutOfMemory)
    return give_up(task.out_of_memory(), standing.code);
  if (child.ending() == solver::Ending::Returned) return standing.code;
  throw std::runtime_error(
      fmt::format("The process for {} {}.", frontend::to_utf8(options.inputs[0]),
                  child.ending() == solver::Ending::Killed ? "was killed" : "crashed"));
}

}  // namespace mlverify::cli
