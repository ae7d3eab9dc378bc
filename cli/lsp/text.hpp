// An editor's text, and positions in it as the protocol counts them.
#pragma once

#include <string>
#include <vector>

#include "frontend/source/source.hpp"

namespace mlverify::cli::lsp {

/// The protocol's coordinates: both count from 0, and a character is a UTF-16 code unit.
struct Position {
  std::size_t line = 0;
  std::size_t character = 0;
};

/// The bytes [begin, end) of a Text.
struct Range {
  std::size_t begin = 0;
  std::size_t end = 0;
  bool operator==(const Range&) const = default;
};

/// What an editor holds, in UTF-8 and with its own line ends.
class Text {
 public:
  explicit Text(std::string bytes = "");

  [[nodiscard]] const std::string& bytes() const { return bytes_; }
  [[nodiscard]] Position position_at(std::size_t offset) const;
  /// A position past the end of its line, or of the text, stands for that end.
  [[nodiscard]] std::size_t offset_at(Position position) const;
  /// For a place in what the front end has made of this text.
  [[nodiscard]] Range range_of(const frontend::Location& location) const;
  /// The line without its end.
  [[nodiscard]] Range line(std::size_t number) const;

 private:
  std::string bytes_;
  std::vector<std::size_t> line_starts_{0};
  /// The front end skips a byte-order mark, and takes a lone CR for a line end only if there is no
  /// LF.
  std::vector<std::size_t> source_line_starts_;
};

}  // namespace mlverify::cli::lsp
