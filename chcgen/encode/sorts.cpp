#include "chcgen/encode/sorts.hpp"

namespace mlverify::chcgen {
namespace {

using core::TypeKind;

bool is_sequence(const core::Type& type) {
  return type.kind == TypeKind::List || type.kind == TypeKind::String;
}

std::string constructor_name(const core::Type& type, std::size_t index) {
  if (is_sequence(type)) return index == core::nil ? "nil" : "cons";
  if (type.kind == TypeKind::Record) return "record";
  if (type.kind != TypeKind::Tuple) return type.constructors[index].name;
  return type.constructors[index].fields.empty() ? "nothing" : "tuple";
}

std::string field_name(const core::Type& type, std::size_t index, std::size_t field) {
  if (is_sequence(type)) return field == 0 ? "head" : "tail";
  const auto& labels = type.constructors[index].labels;
  if (!labels.empty()) return labels[field];
  return constructor_name(type, index) + "_" + std::to_string(field + 1);
}

}  // namespace

// Lists come first, so that a tree's elements are read as one of the program's own list types.
Sorts::Sorts(const core::Program& program, solver::Signature& signature)
    : program_(&program), signature_(&signature) {
  for (core::TypeId id = 0; id < program.types.size(); ++id) {
    if (program.types[id].kind == TypeKind::List) declare(id);
  }
  signature.finish();
}

solver::Sort Sorts::of(core::TypeId type) {
  const std::size_t declared = datatypes_.size();
  const solver::Sort sort = declare(type);
  if (datatypes_.size() > declared) signature_->finish();
  return sort;
}

const solver::Constructor& Sorts::constructor(core::TypeId type, std::size_t index) {
  return of(type).datatype->constructors[index];
}

const core::Type* Sorts::type_of(solver::Sort sort) const {
  const auto found = types_.find(sort.datatype);
  return found == types_.end() ? nullptr : &program_->types[found->second];
}

solver::Sort Sorts::declare(core::TypeId id) {
  const core::Type& type = program_->types[id];
  if (type.is_integer()) return solver::Sort::integer();
  if (type.kind == TypeKind::Bool) return solver::Sort::boolean();
  if (const auto known = datatypes_.find(id); known != datatypes_.end()) {
    return solver::Sort::data(*known->second);
  }
  solver::Datatype& datatype = signature_->declare(type.name);
  datatypes_[id] = &datatype;
  types_[&datatype] = id;
  for (std::size_t index = 0; index < type.constructors.size(); ++index) {
    solver::Constructor constructor{constructor_name(type, index), {}};
    for (const core::TypeId field : type.constructors[index].fields) {
      constructor.fields.push_back(
          {field_name(type, index, constructor.fields.size()), declare(field)});
    }
    datatype.constructors.push_back(std::move(constructor));
  }
  return solver::Sort::data(datatype);
}

std::optional<core::Value> to_core_value(const solver::Term& value) {
  if (value.is(solver::Op::Boolean)) return core::Value{value.is_true() ? 1 : 0};
  if (value.is(solver::Op::Number)) {
    const auto number = value.number().to_machine();
    return number ? std::optional(core::Value{*number}) : std::nullopt;
  }
  core::Value result{static_cast<std::int64_t>(value.constructor().index)};
  for (const solver::Term& argument : value.arguments()) {
    std::optional<core::Value> field = to_core_value(argument);
    if (!field) return std::nullopt;
    result.fields.push_back(std::move(*field));
  }
  return result;
}

}  // namespace mlverify::chcgen
