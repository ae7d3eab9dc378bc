#include "cli/run/files.hpp"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <filesystem>
#include <iostream>

#include "cli/exit_code.hpp"

namespace mlverify::cli {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t largest_megabytes = 64;

[[noreturn]] void fail(const std::string& action, const std::string& path, int error) {
  throw UsageError("Cannot " + action + " " + path + ": " + std::generic_category().message(error) +
                   ".");
}

/// Writes everything and closes the descriptor. Gives the error number, or 0.
int write_and_close(int descriptor, std::string_view text) {
  int error = 0;
  while (error == 0 && !text.empty()) {
    const ssize_t written = write(descriptor, text.data(), text.size());
    if (written >= 0) text.remove_prefix(static_cast<std::size_t>(written));
    if (written < 0 && errno != EINTR) error = errno;
  }
  return close(descriptor) == 0 || error != 0 ? error : errno;
}

/// Standard output or error, if that is where the path leads; else -1.
int standard_stream(const std::string& path) {
  if (path == "-") return STDOUT_FILENO;
  struct stat named {};
  struct stat open {};
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (stat(path.c_str(), &named) == 0 && fstat(stream, &open) == 0 &&
        named.st_dev == open.st_dev && named.st_ino == open.st_ino) {
      return stream;
    }
  }
  return -1;
}

bool is_device_or_pipe(const std::string& path) {
  std::error_code ignored;
  return path == "-" || fs::is_other(path, ignored);
}

/// Follows symbolic links, so that a rename replaces the file and not the link.
fs::path resolved(const std::string& path) {
  std::error_code error;
  const fs::path result = fs::weakly_canonical(fs::absolute(path, error), error);
  return error ? fs::path(path) : result;
}

mode_t mode_for(const fs::path& target) {
  struct stat existing {};
  if (stat(target.c_str(), &existing) == 0) return existing.st_mode & ACCESSPERMS;
  const mode_t mask = umask(0);
  umask(mask);
  return DEFFILEMODE & ~mask;
}

/// Signals wait meanwhile, so that Ctrl-C leaves no temporary file. Gives the error number, or 0.
int replace_file(const fs::path& target, std::string_view text) {
  sigset_t all;
  sigset_t before;
  sigfillset(&all);
  pthread_sigmask(SIG_BLOCK, &all, &before);
  std::string temporary = target.parent_path() / ".mlverify-XXXXXX";
  const int descriptor = mkstemp(temporary.data());
  int error = descriptor < 0 ? errno : 0;
  if (descriptor >= 0) {
    fchmod(descriptor, mode_for(target));
    error = write_and_close(descriptor, text);
    if (error == 0 && rename(temporary.c_str(), target.c_str()) != 0) error = errno;
    if (error != 0) unlink(temporary.c_str());
  }
  pthread_sigmask(SIG_SETMASK, &before, nullptr);
  return error;
}

}  // namespace

std::string read_file(const std::string& path) {
  const int descriptor = path == "-" ? dup(STDIN_FILENO) : open(path.c_str(), O_RDONLY | O_CLOEXEC);
  if (descriptor < 0) fail("read", path, errno);
  std::string bytes;
  std::array<char, 1U << 16U> chunk;  // NOLINT(cppcoreguidelines-pro-type-member-init)
  ssize_t count = 0;
  while (bytes.size() <= largest_megabytes << 20U &&
         (count = read(descriptor, chunk.data(), chunk.size())) > 0) {
    bytes.append(chunk.data(), static_cast<std::size_t>(count));
  }
  const int error = errno;
  close(descriptor);
  if (count < 0) fail("read", path, error);
  if (count > 0)
    throw UsageError(path + " is larger than " + std::to_string(largest_megabytes) + " MB.");
  return bytes;
}

void check_writable(const std::string& path) {
  if (is_device_or_pipe(path) || standard_stream(path) >= 0) return;
  const fs::path target = resolved(path);
  std::error_code ignored;
  if (fs::is_directory(target, ignored)) fail("write", path, EISDIR);
  if (access(target.c_str(), W_OK) != 0 && errno != ENOENT) fail("write", path, errno);
  if (access(target.parent_path().c_str(), W_OK) != 0) fail("write", path, errno);
}

void write_file(const std::string& path, std::string_view text) {
  const int stream = standard_stream(path);
  int error = 0;
  if (stream >= 0 || is_device_or_pipe(path)) {
    const int descriptor = stream >= 0 ? dup(stream) : open(path.c_str(), O_WRONLY | O_CLOEXEC);
    error = descriptor < 0 ? errno : write_and_close(descriptor, text);
  } else {
    error = replace_file(resolved(path), text);
  }
  if (error != 0) fail("write", path, error);
}

void print(std::string_view text) {
  if (!(std::cout << text << std::flush)) fail("write", "to standard output", errno);
}

void print_more(std::string_view text) {
  static_cast<void>(std::signal(SIGPIPE, SIG_IGN));
  const int error = write_and_close(dup(STDOUT_FILENO), text);
  if (error != 0 && error != EPIPE) fail("write", "to standard output", error);
}

bool is_same_file(const std::string& first, const std::string& second) {
  if (is_device_or_pipe(first) || is_device_or_pipe(second)) return false;
  std::error_code ignored;
  return fs::equivalent(first, second, ignored) || resolved(first) == resolved(second);
}

}  // namespace mlverify::cli
