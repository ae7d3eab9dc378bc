#include "frontend/types/formats.hpp"

#include <fmt/format.h>

#include <charconv>
#include <optional>
#include <string_view>
#include <utility>

#include "frontend/source/nesting.hpp"
#include "frontend/syntax/precedence.hpp"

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
    const syntax::TypeExpr type{syntax::TypeExpr::Kind::Named,
                                {{"Stdlib"}, argument_type(piece.conversion), location_}};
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
    return syntax::make_call(location_, {{"Stdlib"}, name, location_}, arguments);
  }

  ExprPtr converted(const Piece& piece, const ExprPtr& argument) {
    ExprPtr plain = unpadded(piece.conversion, argument);
    if (plain && piece.flags.empty()) return plain;
    int width = 0;
    const char* end = piece.flags.data() + piece.flags.size();
    const bool is_width = std::from_chars(piece.flags.data(), end, width).ptr == end;
    const bool pads_with_zeros = piece.flags.starts_with('0') && piece.conversion == 'd';
    if (!plain || !is_width || piece.conversion == 'c') return unsupported(piece, "string");
    const ExprPtr size = make(syntax::Constant{syntax::Constant::Kind::Int, width});
    return pads_with_zeros ? call("%pad_number", {size, argument}) : call("%pad", {size, plain});
  }

  ExprPtr unpadded(char conversion, const ExprPtr& argument) {
    switch (conversion) {
      case 's': return argument;
      case 'd':
      case 'i': return call("string_of_int", {argument});
      case 'b':
      case 'B': return call("string_of_bool", {argument});
      case 'c': return call("%string_of_char", {argument});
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
