#include "frontend/core/value.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/core/terms.hpp"
#include "frontend/limits.hpp"

namespace mlverify::frontend::core {
namespace {

std::string escaped(std::int64_t code, char quote) {
  constexpr std::string_view special = "\\\n\t\r\b";
  const auto byte = static_cast<char>(code);
  if (byte == quote) return {'\\', quote};
  if (const std::size_t index = special.find(byte); index < special.size())
    return {'\\', "\\ntrb"[index]};
  return code >= ' ' && code <= '~' ? std::string(1, byte) : fmt::format("\\{:03}", code);
}

class ValuePrinter {
 public:
  explicit ValuePrinter(const Program& program) : program_(program) {}

  [[nodiscard]] std::string print(TypeId id, const Value& value, bool as_argument = false) const {
    if (value.elided) return "...";
    const Type& type = program_.types[id];
    switch (type.kind) {
      case TypeKind::Int:
        return enclose(std::to_string(value.number), as_argument && value.number < 0);
      case TypeKind::Char: return "'" + escaped(value.number, '\'') + "'";
      case TypeKind::Bool: return value.number != 0 ? "true" : "false";
      case TypeKind::Tuple: return "(" + components(type.constructors[0], value) + ")";
      case TypeKind::Record:
        return type.notation == Notation::Plain ? record(type.constructors[0], value)
                                                : wrapper(type, value, as_argument);
      case TypeKind::Cell:
        return print(type.constructors[0].fields[0], value.fields[0], as_argument);
      case TypeKind::List:
      case TypeKind::String: return sequence(type, value);
      case TypeKind::Closure: return "<fun>";
      case TypeKind::Table: return table(type, value);
      default: return variant(type.constructors[value.number], value, as_argument);
    }
  }

 private:
  static std::string enclose(const std::string& text, bool needed) {
    return needed ? "(" + text + ")" : text;
  }

  [[nodiscard]] std::string components(const Constructor& constructor, const Value& value) const {
    std::string text;
    for (std::size_t i = 0; i < value.fields.size(); ++i) {
      text += (i > 0 ? ", " : "") + print(constructor.fields[i], value.fields[i]);
    }
    return text;
  }

  [[nodiscard]] std::string variant(const Constructor& constructor, const Value& value,
                                    bool as_argument) const {
    if (value.fields.empty()) return constructor.name;
    const std::string fields = value.fields.size() == 1
                                   ? print(constructor.fields[0], value.fields[0], true)
                                   : "(" + components(constructor, value) + ")";
    return enclose(constructor.name + " " + fields, as_argument);
  }

  /// A record's constructor is named by the modules that its first label needs.
  [[nodiscard]] std::string record(const Constructor& constructor, const Value& value) const {
    std::string text = "{" + constructor.name;
    for (std::size_t i = 0; i < value.fields.size(); ++i) {
      text += fmt::format("{}{} = {}", i > 0 ? "; " : "", constructor.labels[i],
                          print(constructor.fields[i], value.fields[i]));
    }
    return text + "}";
  }

  [[nodiscard]] std::string wrapper(const Type& type, const Value& value, bool as_argument) const {
    const Constructor& only = type.constructors[0];
    const std::string inner = print(only.fields[0], value.fields[0], true);
    if (type.notation == Notation::Reference) return enclose("ref " + inner, as_argument);
    if (type.notation == Notation::Opaque)
      return "<" + only.labels[0] +
             (inner.starts_with('[') || inner.starts_with('"') ? " " + inner : "") + ">";
    return inner.starts_with('[') ? "[|" + inner.substr(1, inner.size() - 2) + "|]" : inner;
  }

  [[nodiscard]] std::string sequence(const Type& type, const Value& value) const {
    const bool is_string = type.kind == TypeKind::String;
    std::string text;
    const Value* cell = &value;
    for (; !cell->fields.empty() && !cell->fields[0].elided; cell = &cell->fields[1]) {
      if (!is_string && cell != &value) text += "; ";
      text += is_string ? escaped(cell->fields[0].number, '"')
                        : print(type.constructors[cons].fields[0], cell->fields[0]);
    }
    if (cell->elided || !cell->fields.empty()) text += is_string || text.empty() ? "..." : "; ...";
    return is_string ? '"' + text + '"' : "[" + text + "]";
  }

  [[nodiscard]] std::string table(const Type& type, const Value& value) const {
    const std::vector<TypeId>& row = type.constructors[1].fields;
    std::string cases;
    const Value* rest = &value;
    for (; rest->fields.size() == row.size(); rest = &rest->fields[2]) {
      cases += print(row[0], rest->fields[0]) + " -> " + print(row[1], rest->fields[1]) + " | ";
    }
    const std::string fallback = rest->elided ? "..." : print(row[1], rest->fields[0]);
    std::vector<std::string> names;
    for (std::size_t i = 1; i <= type.curried_arguments; ++i) {
      names.push_back(cases.empty() ? "_" : fmt::format("x{}", i));
    }
    if (cases.empty()) return fmt::format("(fun {} -> {})", fmt::join(names, " "), fallback);
    if (names.size() == 1) return fmt::format("(function {}_ -> {})", cases, fallback);
    return fmt::format("(fun {} -> match {} with {}_ -> {})", fmt::join(names, " "),
                       fmt::join(names, ", "), cases, fallback);
  }

  const Program& program_;
};

Value least_value(const Program& program, const std::vector<std::size_t>& least, TypeId id) {
  const Type& type = program.types[id];
  if (!type.is_datatype()) return {type.kind == TypeKind::Char ? 'a' : 0};
  Value value{static_cast<std::int64_t>(least[id])};
  for (const TypeId field : type.constructors[least[id]].fields) {
    value.fields.push_back(least_value(program, least, field));
  }
  return value;
}

}  // namespace

std::string format_value(const Program& program, TypeId type, const Value& value) {
  return ValuePrinter(program).print(type, value);
}

std::string format_argument(const Program& program, TypeId type, const Value& value) {
  return ValuePrinter(program).print(type, value, true);
}

bool is_value_of(const Program& program, TypeId type, const Value& value) {
  const auto is_number_in = [&](std::int64_t first, std::int64_t last) {
    return !value.elided && first <= value.number && value.number <= last;
  };
  const Type& described = program.types[type];
  if (!described.is_datatype()) {
    return value.fields.empty() &&
           (described.kind == TypeKind::Int
                ? is_number_in(limits::min_int, limits::max_int)
                : is_number_in(0, described.kind == TypeKind::Char ? 255 : 1));
  }
  return is_number_in(0, std::ssize(described.constructors) - 1) &&
         std::ranges::equal(
             described.constructors[value.number].fields, value.fields,
             [&](TypeId field, const Value& part) { return is_value_of(program, field, part); });
}

std::optional<Value> as_value(const Term& term, std::size_t depth) {
  if (depth == 0 || (term.op != Operator::Literal && term.op != Operator::Construct)) return {};
  Value value{term.number};
  for (const TermPtr& operand : term.operands) {
    auto field = as_value(*operand, depth - 1);
    if (!field) return {};
    value.fields.push_back(std::move(*field));
  }
  return value;
}

Value simplest_value(const Program& program, TypeId type) {
  return least_value(program, least_constructors(program.types), type);
}

}  // namespace mlverify::frontend::core
