#include "solver/outside/process/child.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <limits>
#include <system_error>
#include <utility>
#include <vector>

#include "solver/outside/process/heap.hpp"

namespace mlverify::solver {
namespace {

using Clock = std::chrono::steady_clock;

// On the pipe, a message is its length followed by its bytes.
constexpr std::size_t header_size = sizeof(std::size_t);

// Exit codes that no library is likely to choose.
constexpr int returned_code = 100;
constexpr int threw_code = 101;
constexpr int out_of_memory_code = 102;

void write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t written = write(descriptor, bytes.data(), bytes.size());
    if (written < 0 && errno != EINTR) _exit(threw_code);  // nobody is listening any more
    if (written > 0) bytes.remove_prefix(static_cast<std::size_t>(written));
  }
}

[[noreturn]] void run_child(const std::function<void(Channel&)>& work, int descriptor,
                            pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(threw_code);  // it died before the line above
  const rlimit no_core_file{0, 0};
  setrlimit(RLIMIT_CORE, &no_core_file);
  // Registered last, so it runs first: a library that calls exit gets no further than this.
  if (std::atexit([] { _exit(EXIT_FAILURE); }) != 0) _exit(out_of_memory_code);
  start_fresh_heap();
  try {
    Channel channel(descriptor);
    work(channel);
  } catch (const std::bad_alloc&) {
    _exit(out_of_memory_code);
  } catch (...) {
    _exit(threw_code);
  }
  _exit(returned_code);
}

Ending ending_of(int status) {
  if (WIFSIGNALED(status)) {
    constexpr std::array faults{SIGSEGV, SIGABRT, SIGBUS, SIGFPE, SIGILL, SIGTRAP};
    const bool fault = std::find(faults.begin(), faults.end(), WTERMSIG(status)) != faults.end();
    return fault ? Ending::Crashed : Ending::Killed;
  }
  switch (WEXITSTATUS(status)) {
    case returned_code: return Ending::Returned;
    case threw_code: return Ending::Threw;
    case out_of_memory_code: return Ending::OutOfMemory;
    default: return Ending::Crashed;
  }
}

/// Waits until a pipe is readable or closed; false at the deadline.
bool wait_for(std::vector<pollfd>& pipes, Clock::time_point deadline) {
  while (true) {
    const Clock::time_point now = Clock::now();
    const auto left = std::chrono::ceil<std::chrono::milliseconds>(std::max(deadline, now) - now);
    const auto timeout = std::min<std::int64_t>(left.count(), std::numeric_limits<int>::max());
    const int ready = poll(pipes.data(), pipes.size(), static_cast<int>(timeout));
    if (ready > 0) return true;
    if (ready < 0 && errno != EINTR)
      throw std::system_error(errno, std::generic_category(), "poll");
    if (Clock::now() >= deadline) return false;
  }
}

std::ptrdiff_t count_running(std::span<Child* const> children) {
  return std::count_if(children.begin(), children.end(),
                       [](const Child* child) { return !child->finished(); });
}

}  // namespace

void Channel::send(std::string_view message) const {
  std::string framed(header_size, '\0');
  const std::size_t length = message.size();
  std::memcpy(framed.data(), &length, header_size);
  write_all(descriptor_, framed.append(message));
}

Child::Child(const std::function<void(Channel&)>& work, Awaited awaited) : awaited_(awaited) {
  // The descendants form a process group, and those that lose their parent become our children.
  if (awaited == Awaited::Descendants) prctl(PR_SET_CHILD_SUBREAPER, 1);
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  }
  const pid_t parent = getpid();
  pid_ = fork();
  const int error = errno;
  if (pid_ >= 0 && awaited == Awaited::Descendants) setpgid(pid_, pid_);  // whoever runs first
  if (pid_ == 0) {
    close(ends[0]);
    run_child(work, ends[1], parent);
  }
  close(ends[1]);
  if (pid_ < 0) {
    close(ends[0]);
    throw std::system_error(error, std::generic_category(), "cannot start a process");
  }
  descriptor_ = ends[0];
}

Child::Child(Child&& other) noexcept { *this = std::move(other); }

Child& Child::operator=(Child&& other) noexcept {
  if (this == &other) return *this;
  reap();
  pid_ = std::exchange(other.pid_, -1);
  awaited_ = other.awaited_;
  descriptor_ = std::exchange(other.descriptor_, -1);
  buffer_ = std::exchange(other.buffer_, {});
  ending_ = other.ending_;
  return *this;
}

Child::~Child() { reap(); }

void Child::stop() const {
  if (pid_ >= 0) kill(awaited_ == Awaited::Descendants ? -pid_ : pid_, SIGKILL);
}

bool Child::finished() const { return descriptor_ < 0 && !next_length(); }

/// The length of the first message in the buffer, if all of it is there.
std::optional<std::size_t> Child::next_length() const {
  if (buffer_.size() < header_size) return std::nullopt;
  std::size_t length = 0;
  std::memcpy(&length, buffer_.data(), header_size);
  if (buffer_.size() - header_size < length) return std::nullopt;
  return length;
}

std::string Child::take_message(std::size_t length) {
  std::string text = buffer_.substr(header_size, length);
  buffer_.erase(0, header_size + length);
  return text;
}

void Child::read_some() {
  std::array<char, 1U << 14U> chunk{};
  const ssize_t count = read(descriptor_, chunk.data(), chunk.size());
  if (count > 0) {
    buffer_.append(chunk.data(), static_cast<std::size_t>(count));
  } else if (count == 0 || errno != EINTR) {
    reap();
  }
}

/// A process whose pipe is closed has its exit status already, and the signal does not change it.
void Child::reap() {
  if (pid_ < 0) return;
  stop();
  const bool has_group = awaited_ == Awaited::Descendants;
  int status = 0;
  while (waitpid(pid_, &status, 0) < 0 && errno == EINTR) {
  }
  while (has_group && (waitpid(-pid_, nullptr, 0) >= 0 || errno == EINTR)) {
  }
  ending_ = ending_of(status);
  close(std::exchange(descriptor_, -1));
  pid_ = -1;
}

std::optional<Message> receive_or_end(std::span<Child* const> children, Clock::time_point deadline,
                                      int input) {
  const std::ptrdiff_t running = count_running(children);
  while (running > 0 || input >= 0) {
    std::vector<pollfd> pipes;
    for (std::size_t sender = 0; sender < children.size(); ++sender) {
      Child& child = *children[sender];
      if (const auto length = child.next_length()) {
        return Message{sender, child.take_message(*length)};
      }
      pipes.push_back({child.descriptor_, POLLIN, 0});  // poll skips a negative descriptor
    }
    pipes.push_back({input, POLLIN, 0});
    if (count_running(children) < running || !wait_for(pipes, deadline)) break;
    if (pipes.back().revents != 0) break;
    for (std::size_t sender = 0; sender < children.size(); ++sender) {
      if (pipes[sender].revents != 0) children[sender]->read_some();
    }
  }
  return std::nullopt;
}

std::optional<Message> receive(std::span<Child* const> children, Clock::time_point deadline) {
  while (true) {
    const std::ptrdiff_t running = count_running(children);
    if (auto message = receive_or_end(children, deadline)) return message;
    if (count_running(children) == running) return std::nullopt;
  }
}

std::optional<std::string> run_isolated(const std::function<std::string()>& work,
                                        std::chrono::milliseconds limit) {
  Child child([&](Channel& channel) { channel.send(work()); });
  std::optional<Message> message = receive(std::array{&child}, Clock::now() + limit);
  if (!message) return std::nullopt;
  return std::move(message->text);
}

}  // namespace mlverify::solver
