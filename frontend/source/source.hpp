// Program texts, and places in them.
#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

namespace mlverify::frontend {

/// A program text as `ocaml` would see it: no byte-order mark, no UTF-16, LF line ends.
struct Source {
  std::string name;
  std::string text;
  std::vector<std::uint32_t> line_starts;
  bool is_library = false;
};

/// Decodes a file as editors save it. Bytes that are not ASCII are kept, since OCaml's strings
/// are bytes; UTF-16 becomes UTF-8.
std::shared_ptr<const Source> decode_source(std::string name, std::string_view bytes,
                                            bool is_library = false);

/// OCaml's coordinates: lines count from 1, columns count bytes from 0.
struct Position {
  int line = 0;
  int column = 0;
};

/// The bytes [begin, end) of a source. Generated code has no source.
struct Location {
  std::shared_ptr<const Source> source;
  std::uint32_t begin = 0;
  std::uint32_t end = 0;

  [[nodiscard]] bool in_user_code() const { return source && !source->is_library; }
  [[nodiscard]] bool covers(const Location& part) const {
    return part.source == source && begin <= part.begin && part.end <= end;
  }
  [[nodiscard]] Position start() const;
  [[nodiscard]] Position stop() const;
  [[nodiscard]] std::string_view text() const;
  bool operator==(const Location&) const = default;
};

/// From the start of `first` to the end of `last`.
Location span(const Location& first, const Location& last);

/// `File "a.ml", line 2, characters 17-58`, with no colon and no line end.
std::string format_location(const Location& location);

/// `a.ml, line 2`, for the middle of a sentence. Valid UTF-8.
std::string format_line(const Location& location);

/// The numbered source lines with carets below, each ending in a line end. Valid UTF-8.
std::string format_excerpt(const Location& location);

/// The text as valid UTF-8, with stray bytes read as Latin-1.
std::string to_utf8(std::string_view bytes);

}  // namespace mlverify::frontend
