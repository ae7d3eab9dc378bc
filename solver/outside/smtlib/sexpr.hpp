#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <span>
#include <string_view>
#include <vector>

#include "solver/outside/smtlib/read_error.hpp"

namespace mlverify::solver {

constexpr std::size_t deepest_nesting = 50'000;

struct SExpr {
  enum class Kind : std::uint8_t {
    Symbol,
    QuotedSymbol,  // the same symbol as without its bars, but never a reserved word
    Numeral,
    Keyword,
    Literal,  // of another theory: a string, a decimal or a bit vector
    List,
  };
  Kind kind = Kind::List;
  Place place;
  std::string text{};
  std::vector<SExpr> items{};

  [[nodiscard]] bool is_list() const { return kind == Kind::List; }
  [[nodiscard]] bool is_symbol() const {
    return kind == Kind::Symbol || kind == Kind::QuotedSymbol;
  }
  [[nodiscard]] bool is_word(std::string_view word) const {
    return kind == Kind::Symbol && text == word;
  }
  [[nodiscard]] bool starts_with(std::string_view word) const {
    return !items.empty() && items[0].is_word(word);
  }

  // Each of these throws a ReadError that says what was `expected`, if the form is another.
  [[nodiscard]] const std::string& symbol(std::string_view expected) const;
  [[nodiscard]] std::span<const SExpr> list(std::string_view expected,
                                            std::size_t at_least = 0) const;
  [[nodiscard]] std::span<const SExpr> tuple(std::string_view expected, std::size_t size) const;
};

/// Reads S-expressions from UTF-8 text that comes in pieces. It asks for no piece beyond the one
/// that closes a list, so the writer may be waiting for an answer.
class SExprReader {
 public:
  /// `more` gives the next piece, or an empty one at the end.
  explicit SExprReader(std::function<std::string()> more) : more_(std::move(more)) {}

  /// Nothing at the end of the text.
  std::optional<SExpr> next();

 private:
  std::optional<char> peek();
  char take();
  std::string take_until(std::string_view stops);
  bool skip_blanks();
  std::string enclosed(const std::string& what);
  SExpr atom();

  std::function<std::string()> more_;  // null once the text has ended
  std::string piece_;
  std::size_t offset_ = 0;
  Place place_;
  bool follows_return_ = false;
};

/// Splits UTF-8 text into its S-expressions, up to an `(exit)` if there is one.
std::vector<SExpr> parse_sexprs(std::string_view text);

/// Whether the text is a symbol as it stands, without bars.
bool is_simple_symbol(std::string_view text);

/// The symbol as SMT-LIB text: between bars, unless it is simple and no reserved word.
std::string quoted_if_needed(std::string name);

/// The text as a string literal.
std::string quoted_string(std::string_view text);

/// A name for use in a message: in backquotes, shortened, and without control characters.
std::string cited(std::string_view name);

}  // namespace mlverify::solver
