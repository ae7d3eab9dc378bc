#include "solver/smtlib/sexpr.hpp"

#include <algorithm>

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

class Scanner {
 public:
  explicit Scanner(std::string_view text) : rest_(text) {}

  [[nodiscard]] Place place() const { return place_; }

  /// Moves to the next token; false if there is none.
  bool skip_blanks() {
    advance(rest_.find_first_not_of(blanks));
    while (rest_.starts_with(';')) {
      advance(rest_.find_first_of("\r\n"));
      advance(rest_.find_first_not_of(blanks));
    }
    return !rest_.empty();
  }

  bool accept(char c) {
    if (!rest_.starts_with(c)) return false;
    advance(1);
    return true;
  }

  SExpr atom() {
    const Place start = place_;
    if (rest_[0] == '|') return {SExpr::Kind::QuotedSymbol, start, enclosed("symbol")};
    // The "" that stands for a quote reads as two strings, which is as good: no string is used.
    if (rest_[0] == '"') return {SExpr::Kind::Literal, start, '"' + enclosed("string") + '"'};
    const std::string_view word = advance(rest_.find_first_of(delimiters));
    if (std::ranges::any_of(word, is_control)) {
      throw ReadError(start, "unexpected control character: this is not SMT-LIB text in UTF-8");
    }
    return {kind_of_word(word), start, std::string(word)};
  }

 private:
  std::string_view advance(std::size_t count) {
    const std::string_view passed = rest_.substr(0, count);
    for (const char c : passed) {
      rest_.remove_prefix(1);
      const bool ends_line = c == '\n' || (c == '\r' && !rest_.starts_with('\n'));
      place_ = ends_line ? Place{place_.line + 1, 1} : Place{place_.line, place_.column + 1};
    }
    return passed;
  }

  std::string enclosed(const std::string& what) {
    const std::size_t end = rest_.find(rest_[0], 1);
    if (end == std::string_view::npos) throw ReadError(place_, "this " + what + " is never closed");
    return std::string(advance(end + 1).substr(1, end - 1));
  }

  std::string_view rest_;
  Place place_;
};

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

std::vector<SExpr> parse_sexprs(std::string_view text) {
  constexpr std::string_view byte_order_mark = "\xEF\xBB\xBF";
  if (text.starts_with(byte_order_mark)) text.remove_prefix(byte_order_mark.size());
  Scanner scanner(text);
  std::vector<SExpr> open(1);  // the unclosed lists, below them one for the whole text
  while (scanner.skip_blanks()) {
    const Place place = scanner.place();
    if (scanner.accept('(')) {
      if (open.size() > deepest_nesting) {
        throw ReadError(place, "nested more than " + std::to_string(deepest_nesting) + " deep");
      }
      open.push_back({SExpr::Kind::List, place});
    } else if (scanner.accept(')')) {
      if (open.size() == 1) throw ReadError(place, "this parenthesis closes nothing");
      SExpr closed = std::move(open.back());
      open.pop_back();
      if (open.size() == 1 && closed.starts_with("exit")) break;
      open.back().items.push_back(std::move(closed));
    } else {
      open.back().items.push_back(scanner.atom());
    }
  }
  if (open.size() > 1) throw ReadError(open[1].place, "this parenthesis is never closed");
  return std::move(open[0].items);
}

bool is_simple_symbol(std::string_view text) {
  return !text.empty() && !is_digit(text[0]) && std::ranges::all_of(text, is_symbol_character);
}

std::string quoted_if_needed(std::string name) {
  if (is_simple_symbol(name) && !is_reserved_word(name)) return name;
  std::ranges::replace(name, '|', '_');
  return '|' + name + '|';
}

std::string cited(std::string_view name) {
  constexpr std::size_t longest = 80;
  std::string shown(name.substr(0, longest));
  std::ranges::replace_if(shown, is_control, ' ');
  return "`" + shown + (name.size() > longest ? "...`" : "`");
}

}  // namespace mlverify::solver
