// As much of Unicode as decoding files and showing excerpts needs.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace mlverify::frontend {

struct Character {
  char32_t code = 0;
  std::size_t length = 1;  ///< In bytes.
};

/// The first character of a text that is not empty: UTF-8 if that is valid, else Latin-1.
Character first_character(std::string_view bytes);

void append_utf8(std::string& text, char32_t code);

/// Drops a byte-order mark, and turns UTF-16 and UTF-32 into UTF-8. Other bytes stay as they are.
std::string strip_encoding(std::string_view bytes);

}  // namespace mlverify::frontend
