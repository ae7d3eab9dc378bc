#include "cli/lsp/text.hpp"

#include <algorithm>

#include "frontend/source/unicode.hpp"

namespace mlverify::cli::lsp {
namespace {

constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";

/// Moves past one character, and gives the number of its code units.
std::size_t step(std::string_view bytes, std::size_t& offset) {
  const frontend::Character character = frontend::first_character(bytes.substr(offset));
  offset += character.length;
  return character.code > 0xFFFF ? 2 : 1;
}

}  // namespace

Text::Text(std::string bytes)
    : bytes_(std::move(bytes)),
      source_line_starts_{bytes_.starts_with(byte_order_mark) ? byte_order_mark.size() : 0} {
  const char source_line_end = bytes_.find('\n') == std::string::npos ? '\r' : '\n';
  for (std::size_t i = 0; i < bytes_.size(); ++i) {
    if (bytes_[i] == '\n' || (bytes_[i] == '\r' && bytes_[i + 1] != '\n'))
      line_starts_.push_back(i + 1);
    if (bytes_[i] == source_line_end) source_line_starts_.push_back(i + 1);
  }
}

Position Text::position_at(std::size_t offset) const {
  const auto start = std::ranges::upper_bound(line_starts_, offset) - 1;
  Position position{static_cast<std::size_t>(start - line_starts_.begin())};
  for (std::size_t at = *start; at < std::min(offset, bytes_.size());)
    position.character += step(bytes_, at);
  return position;
}

std::size_t Text::offset_at(Position position) const {
  Range rest = line(position.line);
  for (std::size_t units = 0; units < position.character && rest.begin < rest.end;)
    units += step(bytes_, rest.begin);
  return rest.begin;
}

Range Text::range_of(const frontend::Location& location) const {
  const auto offset_of = [&](frontend::Position place) {
    const auto line = static_cast<std::size_t>(place.line - 1);
    if (line >= source_line_starts_.size()) return bytes_.size();
    return std::min(bytes_.size(), source_line_starts_[line] + place.column);
  };
  return {offset_of(location.start()), offset_of(location.stop())};
}

Range Text::line(std::size_t number) const {
  const std::size_t begin = number < line_starts_.size() ? line_starts_[number] : bytes_.size();
  return {begin, std::min(bytes_.size(), bytes_.find_first_of("\r\n", begin))};
}

}  // namespace mlverify::cli::lsp
