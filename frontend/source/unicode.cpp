#include "frontend/source/unicode.hpp"

#include <array>

namespace mlverify::frontend {
namespace {

using namespace std::string_view_literals;

constexpr char32_t replacement_character = 0xfffd;

bool is_scalar(char32_t code) { return code < 0xd800 || (code > 0xdfff && code <= 0x10ffff); }

std::string from_wide(std::string_view bytes, std::size_t unit_size, bool big_endian) {
  const auto unit_at = [&](std::size_t offset) {
    char32_t unit = 0;
    for (std::size_t i = 0; i < unit_size && offset + unit_size <= bytes.size(); ++i) {
      const char byte = bytes[offset + (big_endian ? i : unit_size - 1 - i)];
      unit = unit << 8 | static_cast<unsigned char>(byte);
    }
    return unit;
  };
  std::string text;
  for (std::size_t offset = 0; offset < bytes.size(); offset += unit_size) {
    char32_t code = unit_at(offset);
    if (code >> 10 == 0x36 && unit_at(offset + unit_size) >> 10 == 0x37) {
      offset += unit_size;
      code = 0x10000 + ((code & 0x3ff) << 10) + (unit_at(offset) & 0x3ff);
    }
    append_utf8(text, is_scalar(code) ? code : replacement_character);
  }
  return text;
}

}  // namespace

Character first_character(std::string_view bytes) {
  const auto lead = static_cast<unsigned char>(bytes.front());
  const Character latin1{lead, 1};
  if (lead < 0xc2 || lead > 0xf4) return latin1;
  const std::size_t length = 2 + (lead >= 0xe0 ? 1 : 0) + (lead >= 0xf0 ? 1 : 0);
  if (bytes.size() < length) return latin1;
  char32_t code = lead & (0x7fU >> length);
  for (const char byte : bytes.substr(1, length - 1)) {
    if ((byte & 0xc0) != 0x80) return latin1;
    code = code << 6 | (byte & 0x3f);
  }
  constexpr std::array<char32_t, 5> least_code{0, 0, 0x80, 0x800, 0x10000};
  return code >= least_code[length] && is_scalar(code) ? Character{code, length} : latin1;
}

void append_utf8(std::string& text, char32_t code) {
  if (code < 0x80) {
    text += static_cast<char>(code);
    return;
  }
  const int trailing = 1 + (code >= 0x800 ? 1 : 0) + (code >= 0x10000 ? 1 : 0);
  text += static_cast<char>((0xff80U >> trailing) | (code >> (6 * trailing)));
  for (int i = trailing - 1; i >= 0; --i)
    text += static_cast<char>(0x80 | ((code >> (6 * i)) & 0x3f));
}

std::string strip_encoding(std::string_view bytes) {
  if (bytes.starts_with("\xef\xbb\xbf")) return std::string(bytes.substr(3));
  if (bytes.starts_with("\xff\xfe\0\0"sv)) return from_wide(bytes.substr(4), 4, false);
  if (bytes.starts_with("\0\0\xfe\xff"sv)) return from_wide(bytes.substr(4), 4, true);
  if (bytes.starts_with("\xff\xfe")) return from_wide(bytes.substr(2), 2, false);
  if (bytes.starts_with("\xfe\xff")) return from_wide(bytes.substr(2), 2, true);
  // A program starts with an ASCII character, so UTF-16 without a mark shows at once.
  if (bytes.size() >= 2 && bytes.size() % 2 == 0 && (bytes[0] == 0) != (bytes[1] == 0)) {
    return from_wide(bytes, 2, bytes[0] == 0);
  }
  return std::string(bytes);
}

}  // namespace mlverify::frontend
