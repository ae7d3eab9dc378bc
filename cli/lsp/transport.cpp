#include "cli/lsp/transport.hpp"

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <charconv>

#include "cli/exit_code.hpp"
#include "cli/run/files.hpp"

namespace mlverify::cli::lsp {
namespace {

constexpr std::string_view end_of_headers = "\r\n\r\n";
constexpr std::size_t longest_headers = 4096;
constexpr std::size_t longest_body = std::size_t{1} << 30U;

[[noreturn]] void refuse_input() {
  throw UsageError(
      "A message on standard input has no valid Content-Length. mlverify lsp is for an editor to "
      "start; in a terminal, use mlverify --watch FILE.");
}

std::size_t content_length(std::string headers) {
  constexpr std::string_view name = "content-length:";
  for (char& c : headers) c = static_cast<char>(std::tolower(static_cast<unsigned char>(c)));
  const std::size_t found = headers.find(name);
  if (found == std::string::npos) refuse_input();
  headers.erase(0, headers.find_first_not_of(' ', found + name.size()));
  std::size_t length = 0;
  const auto parsed = std::from_chars(headers.data(), headers.data() + headers.size(), length);
  if (parsed.ec != std::errc() || length > longest_body) refuse_input();
  return length;
}

}  // namespace

bool Inbox::fill() {
  pollfd input{STDIN_FILENO, POLLIN, 0};
  if (poll(&input, 1, 0) <= 0) return true;
  std::array<char, 1U << 16U> chunk{};
  const ssize_t count = read(STDIN_FILENO, chunk.data(), chunk.size());
  if (count > 0) buffer_.append(chunk.data(), static_cast<std::size_t>(count));
  return count > 0 || (count < 0 && (errno == EINTR || errno == EAGAIN));
}

std::optional<std::string> Inbox::next() {
  const std::size_t end = buffer_.find(end_of_headers);
  if (std::min(end, buffer_.size()) > longest_headers) refuse_input();
  if (end == std::string::npos) return std::nullopt;
  const std::size_t length = content_length(buffer_.substr(0, end));
  const std::size_t start = end + end_of_headers.size();
  if (buffer_.size() - start < length) return std::nullopt;
  std::string body = buffer_.substr(start, length);
  buffer_.erase(0, start + length);
  return body;
}

void send(const std::string& body) {
  print("Content-Length: " + std::to_string(body.size()) + std::string(end_of_headers) + body);
}

}  // namespace mlverify::cli::lsp
