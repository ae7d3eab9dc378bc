#include "frontend/types/formats.hpp"

#include <fmt/format.h>

#include <charconv>
#include <optional>
#include <string_view>
#include <utility>

#include "frontend/source/nesting.hpp"
#include "frontend/syntax/precedence.hpp"
#include "frontend/types/world.hpp"

namespace mlverify::frontend::types {
namespace {

using syntax::ExprPtr;

/// Literal text, and then perhaps a conversion such as `%-3d`.
struct Piece {
  std::string text = {};
  std::string flags = {};
  char conversion = 0;
};

std::vector<Piece> split_format(std::string_view format, const Location& location) {
  std::vector<Piece> pieces(1);
  for (std::size_t i = 0; i < format.size(); ++i) {
    if (format[i] != '%') {
      pieces.back().text += format[i];
      continue;
    }
    const std::size_t end = format.find_first_not_of("0123456789-+ #.", i + 1);
    if (end == std::string_view::npos) {
      refuse(DiagnosticKind::Type, location, "Invalid format: it ends inside a conversion");
    }
    if (format[end] == '%' || format[end] == '@') {
      pieces.back().text += format[end];
    } else if (format[end] != '!' && format[end] != ',') {
      pieces.back().flags = format.substr(i + 1, end - i - 1);
      pieces.back().conversion = format[end];
      pieces.emplace_back();
    }
    i = end;
  }
  if (pieces.size() > limits::nesting) refuse_nesting(location);
  return pieces;
}

/// The type of the conversion's argument, or null if it is not one plain argument.
const char* argument_type(char conversion) {
  const auto is_one_of = [&](std::string_view all) { return all.find(conversion) < all.size(); };
  if (is_one_of("diuxXo")) return "int";
  if (is_one_of("sS")) return "string";
  if (is_one_of("cC")) return "char";
  if (is_one_of("bB")) return "bool";
  return is_one_of("fFeEgGhH") ? "float" : nullptr;
}

/// What stands between the `%` and the conversion.
struct Layout {
  std::string flags = {};  ///< Among `-0+ #`.
  int width = 0;
  std::optional<int> precision = {};

  [[nodiscard]] bool has(char flag) const { return flags.find(flag) != std::string::npos; }
};

/// Nothing unless the text is flags, a width and a precision, with numbers of a sensible size.
std::optional<Layout> parse_layout(std::string_view text) {
  const auto take = [&](std::string_view characters) {
    const std::string_view taken = text.substr(0, text.find_first_not_of(characters));
    text.remove_prefix(taken.size());
    return taken;
  };
  bool is_sensible = true;
  const auto take_number = [&] {
    const std::string_view digits = take("0123456789");
    int number = 0;
    const auto error = std::from_chars(digits.data(), digits.data() + digits.size(), number).ec;
    is_sensible &= error != std::errc::result_out_of_range &&
                   std::cmp_less_equal(number, limits::literal_length);
    return number;
  };
  Layout layout{std::string(take("-0+ #"))};
  layout.width = take_number();
  if (text.starts_with('.')) {
    text.remove_prefix(1);
    layout.precision = take_number();
  }
  return is_sensible && text.empty() ? std::optional(layout) : std::nullopt;
}

class FormatBuilder {
 public:
  explicit FormatBuilder(const Location& location) : location_(location) {}

  ExprPtr unsupported(const Piece& piece, std::string type) {
    const std::string construct =
        fmt::format("formats such as %{}{}", piece.flags, piece.conversion);
    return make(syntax::Unsupported{construct, {}, std::move(type)});
  }

  /// The piece as a string, followed by `rest` if there is any.
  ExprPtr prepend(const Piece& piece, std::size_t index, ExprPtr rest) {
    const auto join = [&](const ExprPtr& first) { rest = rest ? call("^", {first, rest}) : first; };
    if (piece.conversion != 0) join(converted(piece, make(syntax::Variable{parameter(index)})));
    if (!piece.text.empty()) join(text(piece.text));
    return rest;
  }

  ExprPtr abstract(const Piece& piece, std::size_t index, const ExprPtr& body) {
    const syntax::TypeExpr type{
        syntax::TypeExpr::Kind::Named,
        {{std::string(predefined_root)}, argument_type(piece.conversion), location_}};
    const syntax::Pattern variable{
        syntax::Pattern::Kind::Variable, location_, {}, parameter(index)};
    const syntax::Pattern typed{.kind = syntax::Pattern::Kind::Annotated,
                                .location = location_,
                                .parts = {variable},
                                .type = std::make_shared<const syntax::TypeExpr>(type)};
    return make(syntax::Function{{{typed, nullptr, body}}});
  }

  ExprPtr text(const std::string& bytes) {
    return make(syntax::Constant{syntax::Constant::Kind::String, 0, bytes});
  }

  template <typename Node>
  ExprPtr make(Node node) {
    return syntax::make_expr(location_, std::move(node));
  }

 private:
  syntax::Path parameter(std::size_t index) { return {{}, fmt::format("x{}", index), location_}; }

  ExprPtr call(const char* name, const std::vector<ExprPtr>& arguments) {
    return syntax::make_call(location_, {{std::string(library_root)}, name, location_}, arguments);
  }

  ExprPtr number(int value) { return make(syntax::Constant{syntax::Constant::Kind::Int, value}); }

  ExprPtr converted(const Piece& piece, const ExprPtr& argument) {
    const std::optional<Layout> layout = parse_layout(piece.flags);
    if (!layout || layout->has('#')) return unsupported(piece, "string");
    const bool is_integer = std::string_view(argument_type(piece.conversion)) == "int";
    ExprPtr plain = is_integer ? integer(piece.conversion, *layout, argument)
                               : unpadded(piece.conversion, *layout, argument);
    if (!plain) return unsupported(piece, "string");
    if (layout->width == 0) return plain;
    return call("%pad", {number(layout->has('-') ? -layout->width : layout->width), plain});
  }

  /// Zeros go between the sign and the digits, so they are added here.
  ExprPtr integer(char conversion, const Layout& layout, const ExprPtr& argument) {
    const bool fills = layout.has('0') && !layout.has('-') && !layout.precision;
    const ExprPtr width = number(fills ? layout.width : 0);
    const ExprPtr digits = number(layout.precision.value_or(0));
    const std::string plus = layout.has('+') ? "+" : layout.has(' ') ? " " : "";
    if (conversion == 'd' || conversion == 'i') {
      if (!fills && !layout.precision && plus.empty()) return call("string_of_int", {argument});
      return call("%signed", {text(plus), width, digits, argument});
    }
    if (!plus.empty()) return nullptr;
    const int base = conversion == 'u' ? 10 : conversion == 'o' ? 8 : 16;
    const ExprPtr letter = number(conversion == 'X' ? 'A' : 'a');
    return call("%zeros", {fills ? width : digits,
                           call("%unsigned_digits", {number(base), letter, argument})});
  }

  ExprPtr unpadded(char conversion, const Layout& layout, const ExprPtr& argument) {
    if (layout.precision || layout.has('+') || layout.has(' ')) return nullptr;
    const bool is_bare = layout.flags.empty() && layout.width == 0;
    switch (conversion) {
      case 's': return argument;
      case 'S': return call("%quoted_string", {argument});
      case 'b':
      case 'B': return call("string_of_bool", {argument});
      case 'c': return is_bare ? call("%string_of_char", {argument}) : nullptr;
      case 'C': return is_bare ? call("%quoted_char", {argument}) : nullptr;
      default: return nullptr;
    }
  }

  const Location& location_;
};

}  // namespace

ExprPtr format_function(const std::string& format, bool makes_string, const Location& location) {
  const std::vector<Piece> pieces = split_format(format, location);
  FormatBuilder builder(location);
  ExprPtr body = makes_string ? nullptr : builder.make(syntax::Tuple{});
  for (std::size_t i = pieces.size(); i-- > 0;) {
    if (pieces[i].conversion != 0 && argument_type(pieces[i].conversion) == nullptr) {
      return builder.unsupported(pieces[i], "");
    }
    if (makes_string) body = builder.prepend(pieces[i], i, body);
  }
  if (!body) body = builder.text("");
  for (std::size_t i = pieces.size() - 1; i-- > 0;) body = builder.abstract(pieces[i], i, body);
  return body;
}

}  // namespace mlverify::frontend::types
