#include "solver/outside/smtlib/sexpr.hpp"

#include <algorithm>
#include <utility>

namespace mlverify::solver {
namespace {

constexpr std::string_view blanks = " \t\r\n\f\v";
constexpr std::string_view delimiters = " \t\r\n\f\v();|\"";

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_control(char c) { return static_cast<unsigned char>(c) < ' ' || c == '\x7f'; }

bool is_symbol_character(char c) {
  return is_digit(c) || (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z') ||
         std::string_view("~!@$%^&*_-+=<>.?/").find(c) != std::string_view::npos;
}

SExpr::Kind kind_of_word(std::string_view word) {
  if (std::ranges::all_of(word, is_digit)) return SExpr::Kind::Numeral;
  if (is_digit(word[0]) || word[0] == '#') return SExpr::Kind::Literal;
  return word[0] == ':' ? SExpr::Kind::Keyword : SExpr::Kind::Symbol;
}

/// The reserved words of SMT-LIB, with the names of its commands and of cvc5's.
bool is_reserved_word(const std::string& name) {
  constexpr std::string_view words =
      " _ ! as let forall exists match par lambda is update const char BINARY DECIMAL HEXADECIMAL"
      " NUMERAL STRING assert echo exit pop push reset include simplify ";
  constexpr std::string_view verbs = " block check declare define get reset set ";
  const std::size_t dash = name.find('-');
  return (dash == std::string::npos ? words : verbs).find(' ' + name.substr(0, dash) + ' ') !=
         std::string_view::npos;
}

[[noreturn]] void fail_expecting(const SExpr& found, std::string_view expected) {
  const std::string instead = found.is_list() ? "" : ", not " + cited(found.text);
  throw ReadError(found.place, "expected " + std::string(expected) + instead);
}

}  // namespace

const std::string& SExpr::symbol(std::string_view expected) const {
  if (!is_symbol()) fail_expecting(*this, expected);
  return text;
}

std::span<const SExpr> SExpr::list(std::string_view expected, std::size_t at_least) const {
  if (!is_list() || items.size() < at_least) fail_expecting(*this, expected);
  return items;
}

std::span<const SExpr> SExpr::tuple(std::string_view expected, std::size_t size) const {
  if (!is_list() || items.size() != size) fail_expecting(*this, expected);
  return items;
}

std::optional<char> SExprReader::peek() {
  if (offset_ == piece_.size() && more_) {
    piece_ = more_();
    offset_ = 0;
    if (piece_.empty()) more_ = nullptr;
  }
  return offset_ < piece_.size() ? std::optional(piece_[offset_]) : std::nullopt;
}

char SExprReader::take() {
  const char c = piece_[offset_++];
  const bool completes_line_end = std::exchange(follows_return_, c == '\r') && c == '\n';
  if (completes_line_end) return c;
  place_ =
      c == '\n' || c == '\r' ? Place{place_.line + 1, 1} : Place{place_.line, place_.column + 1};
  return c;
}

std::string SExprReader::take_until(std::string_view stops) {
  std::string text;
  while (peek() && stops.find(piece_[offset_]) == std::string_view::npos) text += take();
  return text;
}

/// Moves to the next token; false if there is none.
bool SExprReader::skip_blanks() {
  while (const std::optional<char> c = peek()) {
    if (*c != ';' && blanks.find(*c) == std::string_view::npos) return true;
    if (take() == ';') take_until("\r\n");
  }
  return false;
}

std::string SExprReader::enclosed(const std::string& what) {
  const Place start = place_;
  const char mark = take();
  std::string text = take_until({&mark, 1});
  if (!peek()) throw ReadError(start, "this " + what + " is never closed");
  take();
  return text;
}

SExpr SExprReader::atom() {
  const Place start = place_;
  if (peek() == '|') return {SExpr::Kind::QuotedSymbol, start, enclosed("symbol")};
  if (peek() == '"') {
    std::string text = '"' + enclosed("string");
    while (peek() == '"') text += '"' + enclosed("string");  // "" stands for a quote
    return {SExpr::Kind::Literal, start, text + '"'};
  }
  std::string word = take_until(delimiters);
  if (std::ranges::any_of(word, is_control)) {
    throw ReadError(start, "unexpected control character: this is not SMT-LIB text in UTF-8");
  }
  const SExpr::Kind kind = kind_of_word(word);
  return {kind, start, std::move(word)};
}

std::optional<SExpr> SExprReader::next() {
  std::vector<SExpr> open;  // the unclosed lists
  while (skip_blanks()) {
    const Place place = place_;
    if (peek() == '(') {
      if (open.size() >= deepest_nesting) {
        throw ReadError(place, "nested more than " + std::to_string(deepest_nesting) + " deep");
      }
      take();
      open.push_back({SExpr::Kind::List, place});
      continue;
    }
    SExpr complete;
    if (peek() == ')') {
      if (open.empty()) throw ReadError(place, "this parenthesis closes nothing");
      take();
      complete = std::move(open.back());
      open.pop_back();
    } else {
      complete = atom();
    }
    if (open.empty()) return complete;
    open.back().items.push_back(std::move(complete));
  }
  if (!open.empty()) throw ReadError(open[0].place, "this parenthesis is never closed");
  return std::nullopt;
}

std::vector<SExpr> parse_sexprs(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  SExprReader reader([&] { return std::string(std::exchange(text, {})); });
  std::vector<SExpr> all;
  while (std::optional<SExpr> next = reader.next()) {
    if (next->starts_with("exit")) break;
    all.push_back(std::move(*next));
  }
  return all;
}

bool is_simple_symbol(std::string_view text) {
  return !text.empty() && !is_digit(text[0]) && std::ranges::all_of(text, is_symbol_character);
}

std::string quoted_if_needed(std::string name) {
  if (is_simple_symbol(name) && !is_reserved_word(name)) return name;
  std::ranges::replace(name, '|', '_');
  return '|' + name + '|';
}

std::string quoted_string(std::string_view text) {
  std::string literal = "\"";
  for (const char c : text) literal.append(c == '"' ? 2 : 1, c);
  return literal + '"';
}

std::string cited(std::string_view name) {
  constexpr std::size_t longest = 80;
  std::string shown(name.substr(0, longest));
  std::ranges::replace_if(shown, is_control, ' ');
  return "`" + shown + (name.size() > longest ? "...`" : "`");
}

}  // namespace mlverify::solver
