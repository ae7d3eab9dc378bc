#include "cli/report/markup.hpp"

#include "frontend/source/unicode.hpp"

namespace mlverify::cli {

std::string escaped(std::string_view bytes) {
  std::string text;
  while (!bytes.empty()) {
    const auto [code, length] = frontend::first_character(bytes);
    bytes.remove_prefix(length);
    const bool is_forbidden =
        (code < U' ' && code != U'\n' && code != U'\t') || code == 0xFFFE || code == 0xFFFF;
    switch (code) {
      case U'<': text += "&lt;"; break;
      case U'>': text += "&gt;"; break;
      case U'&': text += "&amp;"; break;
      case U'"': text += "&quot;"; break;
      default: frontend::append_utf8(text, is_forbidden ? U'\uFFFD' : code);
    }
  }
  return text;
}

}  // namespace mlverify::cli
