#include "cli/infer/cells.hpp"

#include <algorithm>
#include <cctype>

#include "frontend/source/unicode.hpp"

namespace mlverify::cli {
namespace {

/// The length of the string, the character literal or the single byte that a text starts with.
std::size_t token_length(std::string_view text) {
  if (text.size() >= 3 && text[0] == '\'' && text[2] == '\'') return 3;
  if (text[0] != '"') return 1;
  std::size_t end = 1;
  while (end < text.size() && text[end] != '"') end += text[end] == '\\' ? 2 : 1;
  return std::min(end + 1, text.size());
}

bool is_integer(std::string_view text) {
  if (text.starts_with('-')) text.remove_prefix(1);
  return !text.empty() && text.find_first_not_of("0123456789") == std::string_view::npos;
}

bool is_word_byte(char c) { return std::isalnum(static_cast<unsigned char>(c)) != 0; }

}  // namespace

bool has_list(const CsvRecord& record) { return std::ranges::any_of(record.cells, is_list_cell); }

bool is_number(std::string_view cell) {
  return !cell.empty() && cell.find_first_not_of("-0123456789") == std::string_view::npos;
}

bool is_word(std::string_view cell) { return std::ranges::all_of(characters_of(cell), is_letter); }

std::string normal_element(std::string_view text) {
  std::string element;
  bool after_blank = false;
  for (text = trimmed(text); !text.empty();) {
    const std::string_view token = text.substr(0, token_length(text));
    text.remove_prefix(token.size());
    const bool is_blank = trimmed(token).empty();
    // The blank in `Some 1` matters.
    if (after_blank && is_word_byte(token[0]) && is_word_byte(element.back())) element += ' ';
    if (!is_blank) element += token;
    after_blank = is_blank;
  }
  if (element.size() < 3) return element;
  std::string inner = element.substr(1, element.size() - 2);
  if (element.front() == '(' && element.back() == ')' && is_integer(inner)) return inner;
  return element.front() == '\'' && element.back() == '\'' ? inner : element;
}

Elements list_elements(std::string_view cell, std::size_t line) {
  const auto mistake = [&](const std::string& problem) {
    return CsvError(line, "the list " + printable(cell) + " " + problem);
  };
  if (!cell.ends_with(']')) throw mistake("does not end with a bracket");
  const std::string_view body = cell.substr(1, cell.size() - 2);
  Elements elements;
  std::size_t start = 0;
  int depth = 0;
  for (std::size_t at = 0; at < body.size(); at += token_length(body.substr(at))) {
    const char c = body[at];
    depth +=
        (c == '[' || c == '(' || c == '{' ? 1 : 0) - (c == ']' || c == ')' || c == '}' ? 1 : 0);
    if (depth < 0) break;
    if (depth == 0 && c == ',') throw mistake("has a comma: separate elements as in [1; 2]");
    if (depth > 0 || c != ';') continue;
    elements.push_back(normal_element(body.substr(start, at - start)));
    if (elements.back().empty()) throw mistake("has an empty element");
    start = at + 1;
  }
  if (depth != 0) throw mistake("has brackets that do not match");
  if (std::string last = normal_element(body.substr(start)); !last.empty()) {
    elements.push_back(std::move(last));
  }
  return elements;
}

Elements characters_of(std::string_view cell) {
  Elements characters;
  if (cell == "ε") return characters;
  while (!cell.empty()) {
    const std::size_t length = frontend::first_character(cell).length;
    characters.emplace_back(cell.substr(0, length));
    cell.remove_prefix(length);
  }
  return characters;
}

bool is_letter(const std::string& character) {
  if (character.size() == 1) return is_word_byte(character[0]);
  // Beyond ASCII, all but the two blocks that hold typographic blanks, quotes and dashes.
  const char32_t code = frontend::first_character(character).code;
  return code >= 0xc0 && (code < 0x2000 || code > 0x206f);
}

std::string printable(std::string_view text) {
  constexpr std::size_t longest = 200;
  std::string shown;
  while (!text.empty() && shown.size() < longest) {
    const auto [code, length] = frontend::first_character(text);
    frontend::append_utf8(shown, code < ' ' || (code >= 0x7f && code < 0xa0) ? U' ' : code);
    text.remove_prefix(length);
  }
  return text.empty() ? shown : shown + "...";
}

}  // namespace mlverify::cli
