// Work in a forked process, where a hang, a crash or a lack of memory costs only its own results.
#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <optional>
#include <span>
#include <string>
#include <string_view>

namespace mlverify::solver {

/// The child's end of the pipe to its parent.
class Channel {
 public:
  explicit Channel(int descriptor) : descriptor_(descriptor) {}
  /// A message of any size and content. It arrives whole or not at all.
  void send(std::string_view message) const;

 private:
  int descriptor_;
};

enum class Ending {
  Returned,     // the work was done
  Threw,        // an exception escaped from it
  OutOfMemory,  // std::bad_alloc did
  Crashed,      // a fault such as SIGSEGV or SIGABRT, or a call to exit
  Killed,       // SIGKILL or another signal from outside
};

struct Message {
  std::size_t sender;  // a position among the children given to `receive`
  std::string text;
};

/// What a Child waits for when it ends. The others die too, but a little later.
enum class Awaited { Process, Descendants };

class Child {
 public:
  /// Forks, and runs `work` in the new process. That process dies with the thread that made it, and
  /// ends without running exit handlers or flushing streams. Throws std::system_error if the
  /// system refuses.
  explicit Child(const std::function<void(Channel&)>& work, Awaited awaited = Awaited::Process);
  Child(Child&& other) noexcept;
  Child& operator=(Child&& other) noexcept;
  Child(const Child&) = delete;
  Child& operator=(const Child&) = delete;
  /// Kills the process, and waits until it is gone.
  ~Child();

  /// Kills the process, and does not wait.
  void stop() const;

  /// Whether `receive` has seen the process end, and has handed out all its messages.
  [[nodiscard]] bool finished() const;
  /// How it ended, once `receive` has seen that.
  [[nodiscard]] std::optional<Ending> ending() const { return ending_; }

 private:
  friend std::optional<Message> receive_or_end(std::span<Child* const> children,
                                               std::chrono::steady_clock::time_point deadline,
                                               int input);
  [[nodiscard]] std::optional<std::size_t> next_length() const;
  std::string take_message(std::size_t length);
  void read_some();
  void reap();

  pid_t pid_ = -1;
  Awaited awaited_ = Awaited::Process;
  int descriptor_ = -1;
  std::string buffer_;
  std::optional<Ending> ending_;
};

/// The next whole message from any of the children; nothing at the deadline, or once all of them
/// have finished. Messages that have already arrived are handed out even after the deadline.
std::optional<Message> receive(std::span<Child* const> children,
                               std::chrono::steady_clock::time_point deadline);

/// Like `receive`, but also returns nothing as soon as one more of the children has finished, or
/// the descriptor `input` can be read.
std::optional<Message> receive_or_end(std::span<Child* const> children,
                                      std::chrono::steady_clock::time_point deadline,
                                      int input = -1);

/// What `work` returns in a child process; nothing if it fails or takes longer than `limit`.
std::optional<std::string> run_isolated(const std::function<std::string()>& work,
                                        std::chrono::milliseconds limit);

}  // namespace mlverify::solver
