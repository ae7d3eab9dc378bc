#include "frontend/syntax/literals.hpp"

#include <algorithm>
#include <charconv>
#include <optional>

#include "frontend/limits.hpp"
#include "frontend/source/diagnostic.hpp"
#include "frontend/source/unicode.hpp"

namespace mlverify::frontend::syntax {
namespace {

std::optional<std::uint64_t> parse_digits(std::string_view digits, int base) {
  std::uint64_t value = 0;
  const char* end = digits.data() + digits.size();
  const auto [stop, error] = std::from_chars(digits.data(), end, value, base);
  return error == std::errc() && stop == end ? std::optional(value) : std::nullopt;
}

/// Reads `\065`, `\x41`, `\o101` or `\u{41}` from after the backslash, if one of them is there.
bool read_numeric_escape(std::string_view& text, std::string& bytes, const Location& token) {
  const bool is_unicode = text.starts_with("u{");
  const std::size_t length = is_unicode ? text.find('}') : text.starts_with('o') ? 4 : 3;
  if (length > text.size()) return false;
  std::optional<std::uint64_t> code = parse_digits(text.substr(0, length), 10);
  if (is_unicode) code = parse_digits(text.substr(2, length - 2), 16);
  if (text.starts_with('x')) code = parse_digits(text.substr(1, 2), 16);
  if (text.starts_with('o')) code = parse_digits(text.substr(1, 3), 8);
  if (!code) return false;
  if (*code > (is_unicode ? 0x10ffff : 0xff)) {
    refuse(DiagnosticKind::Lexical, token, "Illegal backslash escape: its code is out of range");
  }
  if (is_unicode) {
    append_utf8(bytes, static_cast<char32_t>(*code));
  } else {
    bytes += static_cast<char>(*code);
  }
  text.remove_prefix(length + (is_unicode ? 1 : 0));
  return true;
}

std::string unescape(const Location& token) {
  constexpr std::string_view letters = "\\'\"ntbr ";
  constexpr std::string_view meanings = "\\'\"\n\t\b\r ";
  std::string_view text = token.text().substr(1, token.text().size() - 2);
  std::string bytes;
  while (!text.empty()) {
    const char byte = text.front();
    text.remove_prefix(1);
    if (byte != '\\') {
      bytes += byte;
    } else if (const std::size_t index = letters.find(text.front()); index < letters.size()) {
      bytes += meanings[index];
      text.remove_prefix(1);
    } else if (text.front() == '\n') {
      text.remove_prefix(std::min(text.find_first_not_of(" \t", 1), text.size()));
    } else if (!read_numeric_escape(text, bytes, token)) {
      bytes += byte;  // OCaml only warns about an unknown escape, and keeps the backslash.
    }
  }
  return bytes;
}

int base_of(std::string_view digits) {
  switch (digits.size() > 2 ? digits[1] | 0x20 : 0) {
    case 'x': return 16;
    case 'o': return 8;
    case 'b': return 2;
    default: return 10;
  }
}

}  // namespace

std::int64_t integer_value(const Location& token) {
  std::string digits(token.text());
  std::erase(digits, '_');
  const int base = base_of(digits);
  const auto value = parse_digits(std::string_view(digits).substr(base == 10 ? 0 : 2), base);
  constexpr std::uint64_t sign_bit = limits::max_int + 1;
  if (!value || *value > (base == 10 ? sign_bit : 2 * sign_bit - 1)) {
    refuse(DiagnosticKind::Lexical, token,
           "Integer literal exceeds the range of representable integers of type int");
  }
  return static_cast<std::int64_t>(*value < sign_bit ? *value : *value - 2 * sign_bit);
}

std::int64_t negated(std::int64_t literal) {
  return literal == limits::min_int ? literal : -literal;
}

std::int64_t character_value(const Location& token) {
  return static_cast<unsigned char>(unescape(token).front());
}

std::string string_value(const Location& token) {
  const std::string_view text = token.text();
  if (text.starts_with('"')) return unescape(token);
  const std::size_t fence = text.find('|') + 1;
  const std::string closing = "|" + std::string(text.substr(1, fence - 2)) + "}";
  if (text.find(closing, fence) != text.size() - fence) {
    refuse(DiagnosticKind::Lexical, token, "This quoted string does not end with " + closing);
  }
  return std::string(text.substr(fence, text.size() - 2 * fence));
}

}  // namespace mlverify::frontend::syntax
