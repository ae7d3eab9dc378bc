#include "frontend/source/source.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/source/unicode.hpp"

namespace mlverify::frontend {
namespace {

constexpr std::size_t longest_excerpt_line = 160;
constexpr int most_excerpt_lines = 6;

/// CRLF becomes LF, and so does a lone CR in a file that has no LF.
std::string normalise_line_ends(std::string_view text) {
  const bool has_line_feed = text.find('\n') != std::string_view::npos;
  std::string result;
  result.reserve(text.size());
  for (const char byte : text) {
    while (byte == '\n' && result.ends_with('\r')) result.pop_back();
    result += byte == '\r' && !has_line_feed ? '\n' : byte;
  }
  return result;
}

Position position_at(const Source& source, std::uint32_t offset) {
  const auto next = std::upper_bound(source.line_starts.begin(), source.line_starts.end(), offset);
  return {static_cast<int>(next - source.line_starts.begin()),
          static_cast<int>(offset - *(next - 1))};
}

std::string_view line_text(const Source& source, int line) {
  const std::string_view rest = std::string_view(source.text).substr(source.line_starts[line - 1]);
  return rest.substr(0, rest.find('\n'));
}

/// One column for each character, and nothing that a terminal would act on.
std::string displayed(std::string_view bytes) {
  std::string text = to_utf8(bytes);
  std::replace_if(
      text.begin(), text.end(), [](unsigned char byte) { return byte < ' ' || byte == 0x7f; }, ' ');
  return text;
}

std::size_t width(std::string_view utf8) {
  return std::count_if(utf8.begin(), utf8.end(), [](char byte) { return (byte & 0xc0) != 0x80; });
}

std::string clipped_at_end(std::string_view bytes, std::size_t length) {
  return displayed(bytes.substr(0, length)) + (bytes.size() > length ? "..." : "");
}

std::string underlined_line(const Location& location) {
  const Position start = location.start();
  const std::string_view line = line_text(*location.source, start.line);
  const std::size_t column = start.column;
  const std::size_t hidden = column > longest_excerpt_line ? column - longest_excerpt_line / 4 : 0;
  const std::string before =
      (hidden > 0 ? "..." : "") + displayed(line.substr(hidden, column - hidden));
  const std::string marked = displayed(location.text().substr(0, longest_excerpt_line));
  const std::string margin = fmt::format("{} | ", start.line);
  return margin + before + clipped_at_end(line.substr(column), longest_excerpt_line) + '\n' +
         std::string(margin.size() + width(before), ' ') +
         std::string(std::max<std::size_t>(width(marked), 1), '^') + '\n';
}

}  // namespace

std::shared_ptr<const Source> decode_source(std::string name, std::string_view bytes,
                                            bool is_library) {
  Source source{std::move(name), normalise_line_ends(strip_encoding(bytes)), {0}, is_library};
  for (std::uint32_t offset = 0; offset < source.text.size(); ++offset) {
    if (source.text[offset] == '\n') source.line_starts.push_back(offset + 1);
  }
  return std::make_shared<const Source>(std::move(source));
}

Position Location::start() const { return source ? position_at(*source, begin) : Position{}; }

Position Location::stop() const { return source ? position_at(*source, end) : Position{}; }

std::string_view Location::text() const {
  return source ? std::string_view(source->text).substr(begin, end - begin) : std::string_view();
}

Location span(const Location& first, const Location& last) {
  return {first.source, first.begin, std::max(first.begin, last.end)};
}

std::string format_location(const Location& location) {
  if (!location.source) return "File \"_none_\", line 1";
  const Position start = location.start();
  const Position stop = location.stop();
  const std::string lines = start.line == stop.line
                                ? fmt::format("line {}", start.line)
                                : fmt::format("lines {}-{}", start.line, stop.line);
  return fmt::format("File \"{}\", {}, characters {}-{}", location.source->name, lines,
                     start.column, stop.column);
}

std::string format_line(const Location& location) {
  return fmt::format("{}, line {}", to_utf8(location.source->name), location.start().line);
}

std::string format_excerpt(const Location& location) {
  if (!location.source) return "";
  const int first = location.start().line;
  const int last = location.stop().line;
  if (first == last) return underlined_line(location);
  std::string excerpt;
  for (int line = first; line <= last; ++line) {
    if (line == first + most_excerpt_lines - 1 && line < last) {
      excerpt += "...\n";
      line = last;
    }
    excerpt += fmt::format("{:>{}} | {}\n", line, std::to_string(last).size(),
                           clipped_at_end(line_text(*location.source, line), longest_excerpt_line));
  }
  return excerpt;
}

std::string to_utf8(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const Character character = first_character(bytes);
    append_utf8(text, character.code);
    bytes.remove_prefix(character.length);
  }
  return text;
}

}  // namespace mlverify::frontend
