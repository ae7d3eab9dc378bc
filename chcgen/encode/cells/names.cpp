#include "chcgen/encode/cells/names.hpp"

namespace mlverify::chcgen {
namespace {

using core::Notation;

std::string field_expression(const core::Type& type, std::size_t field, const std::string& whole) {
  if (whole.empty()) return "";
  const std::string operand = whole.find(' ') != std::string::npos ? "(" + whole + ")" : whole;
  if (type.kind == core::TypeKind::Tuple && type.constructors[0].fields.size() == 2)
    return (field == 0 ? "fst " : "snd ") + operand;
  if (type.kind != core::TypeKind::Record) return "";
  if (type.notation == Notation::Opaque) return opaque_contents(type, operand);
  if (type.notation == Notation::Array) return "Array.to_list " + operand;
  if (type.notation == Notation::Plain) return operand + '.' + type.constructors[0].labels[field];
  return operand.find('.') != std::string::npos && operand == whole ? "!(" + whole + ")"
                                                                    : '!' + operand;
}

void add_names(const Shape& shape, const core::ParameterName& name, const std::string& expression,
               const std::vector<core::Type>& types, std::vector<PartName>& names) {
  if (shape.kind != Shape::Kind::Data) return names.push_back({&shape, name, expression});
  const core::Type& type = types[shape.type];
  const bool has_labels = type.kind == core::TypeKind::Record && type.notation == Notation::Plain;
  for (std::size_t i = 0; i < shape.fields.size(); ++i) {
    if (i < name.components.size() && !name.components[i].name.empty()) {
      add_names(shape.fields[i], name.components[i], name.components[i].name, types, names);
    } else {
      add_names(shape.fields[i],
                {has_labels ? name.name + '_' + type.constructors[0].labels[i] : name.name},
                field_expression(type, i, expression), types, names);
    }
  }
}

}  // namespace

std::string opaque_contents(const core::Type& type, const std::string& operand) {
  const std::string& module = type.constructors[0].name;
  const std::string& model = type.constructors[0].labels[0];
  if (model == "stack" || model == "queue")
    return "List.of_seq (" + module + "to_seq " + operand + ")";
  if (model == "buffer") return module + "contents " + operand;
  if (model == "set") return module + "elements " + operand;
  return model == "map" ? module + "bindings " + operand : "";
}

std::vector<PartName> part_names(const Shape& shape, const core::ParameterName& name,
                                 const std::vector<core::Type>& types) {
  std::vector<PartName> names;
  add_names(shape, name, name.name, types, names);
  return names;
}

bool spell(const Shape& outline, const std::map<const Shape*, std::size_t>& parameters,
           const std::vector<core::Type>& types, std::vector<core::CallPiece>& pieces) {
  if (outline.kind != Shape::Kind::Data) {
    const auto parameter = parameters.find(&outline);
    if (parameter != parameters.end()) pieces.emplace_back(parameter->second);
    return parameter != parameters.end();
  }
  const core::Type& type = types[outline.type];
  const bool is_record = type.kind == core::TypeKind::Record;
  if ((!is_record && type.kind != core::TypeKind::Tuple) || type.notation == Notation::Opaque)
    return false;
  const bool has_labels = is_record && type.notation == Notation::Plain;
  const core::Constructor& constructor = type.constructors[0];
  pieces.emplace_back(has_labels                             ? '{' + constructor.name
                      : type.notation == Notation::Array     ? "(Array.of_list "
                      : type.notation == Notation::Reference ? "(ref "
                                                             : "(");
  for (std::size_t i = 0; i < outline.fields.size(); ++i) {
    if (i > 0) pieces.emplace_back(has_labels ? "; " : ", ");
    if (has_labels) pieces.emplace_back(constructor.labels[i] + " = ");
    if (!spell(outline.fields[i], parameters, types, pieces)) return false;
  }
  pieces.emplace_back(has_labels ? "}" : ")");
  return true;
}

}  // namespace mlverify::chcgen
