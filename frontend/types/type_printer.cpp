#include <utility>

#include "frontend/types/type.hpp"

namespace mlverify::frontend::types {

std::string TypePrinter::print(Type* type) {
  append(type, 0);
  return std::exchange(text_, {});
}

void TypePrinter::append_row(const Type& type) {
  if (!open_rows_.insert(&type).second) {
    text_ += "'self";
    return;
  }
  text_ += type.kind == Type::Kind::Variant ? "[ " : type.row->is_closed ? "[< " : "[> ";
  for (std::size_t i = 0; i < type.arguments.size(); ++i) {
    text_ += (i > 0 ? " | " : "") + type.row->tags[i].name;
    if (!type.row->tags[i].has_argument) continue;
    text_ += " of ";
    append(type.arguments[i], 0);
  }
  text_ += " ]";
  open_rows_.erase(&type);
}

/// `precedence` is 0 at the top, 1 left of an arrow, and 2 inside a tuple or before a name.
void TypePrinter::append(Type* type, int precedence) {
  constexpr std::size_t longest_text = 2000;
  if (text_.size() > longest_text) {
    if (!text_.ends_with("...")) text_ += "...";
    return;
  }
  type = resolve(type);
  if (type->row != nullptr) return append_row(*type);
  const auto join = [&](const char* separator, int inner, bool enclosed) {
    text_ += enclosed ? "(" : "";
    if (!type->label.empty()) text_ += std::string(type->label) + ':';
    for (std::size_t i = 0; i < type->arguments.size(); ++i) {
      text_ += i > 0 ? separator : "";
      append(type->arguments[i], type->kind == Type::Kind::Arrow && i > 0 ? 0 : inner);
    }
    text_ += enclosed ? ")" : "";
  };
  const std::size_t count = type->arguments.size();
  switch (type->kind) {
    case Type::Kind::Variable: {
      const std::size_t index = variables_.try_emplace(type, variables_.size()).first->second;
      text_ += {'\'', static_cast<char>('a' + index % 26)};
      if (index >= 26) text_ += std::to_string(index / 26);
      break;
    }
    case Type::Kind::Arrow: join(" -> ", 1, precedence > 0); break;
    case Type::Kind::Tuple:
      join(" * ", 2, precedence > 1 && count > 0);
      if (count == 0) text_ += "unit";
      break;
    case Type::Kind::Named:
      join(", ", count > 1 ? 0 : 2, count > 1);
      text_ += (count > 0 ? " " : "") + type->declaration->name;
      break;
    case Type::Kind::Variant:
    case Type::Kind::Unknown: text_ += "_"; break;
  }
}

}  // namespace mlverify::frontend::types
