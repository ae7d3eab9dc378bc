#include "frontend/lower/type_table.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/core/cells.hpp"
#include "frontend/core/terms.hpp"
#include "frontend/limits.hpp"
#include "frontend/reachable.hpp"

namespace mlverify::frontend::lower {

using core::TypeKind;

TypeTable::TypeTable(std::vector<core::Type>& types, const types::Predefined& predefined)
    : types_(types), predefined_(predefined) {
  // In the order of core::int_type and its neighbours.
  add({TypeKind::Int, nullptr, {}}, "int");
  add({TypeKind::Bool, nullptr, {}}, "bool");
  add({TypeKind::Char, nullptr, {}}, "char");
  tuple({});
  add({TypeKind::Exception, nullptr, {}}, "exn");
  for (const auto* placed : {predefined.assert_failure, predefined.match_failure}) {
    exceptions_.emplace(placed, exceptions_.size());
    types_[core::exception_type].constructors.push_back({placed->name, {}});
  }
}

TypeId TypeTable::add(core::Type type, std::size_t size) {
  if (size > limits::type_size || types_.size() > limits::type_instances) {
    refuse(DiagnosticKind::Limit, place_, "This needs too many types, or too large a type",
           "A type or a function that uses itself at ever larger types cannot be specialised.");
  }
  constexpr std::size_t longest_name = 500;
  if (type.name.size() > longest_name) type.name = type.name.substr(0, longest_name) + "...";
  types_.push_back(std::move(type));
  arguments_.emplace_back();
  sizes_.push_back(size);
  return types_.size() - 1;
}

TypeId TypeTable::add(const Key& key, std::string name) {
  std::size_t size = 1;
  for (const TypeId argument : std::get<2>(key)) size += sizes_[argument];
  const TypeId type = add(core::Type{std::get<0>(key), std::move(name)}, size);
  arguments_[type] = std::get<2>(key);
  return known_[key] = type;
}

TypeId TypeTable::frozen(TypeId type) {
  if (types_[type].kind == TypeKind::Cell) return frozen(core::contents_of(types_[type]));
  if (!contains(type, TypeKind::Cell)) return type;
  if (const auto known = frozen_.find(type); known != frozen_.end()) return known->second;
  const TypeId copy = frozen_[type] = add(types_[type], sizes_[type]);
  std::vector<core::Constructor> constructors = types_[type].constructors;
  for (core::Constructor& constructor : constructors) {
    for (TypeId& field : constructor.fields) field = frozen(field);
  }
  types_[copy].constructors = std::move(constructors);
  return copy;
}

std::string TypeTable::operand_name(TypeId type) const {
  const bool is_product = types_[type].kind == TypeKind::Tuple && type != core::unit_type;
  return is_product || is_function(type) ? "(" + types_[type].name + ")" : types_[type].name;
}

TypeId TypeTable::tuple(const std::vector<TypeId>& components) {
  const Key key{TypeKind::Tuple, nullptr, components};
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  std::string name = components.empty() ? "unit" : "";
  for (const TypeId component : components)
    name += (name.empty() ? "" : " * ") + operand_name(component);
  const TypeId type = add(key, name);
  types_[type].constructors = {{components.empty() ? "()" : ",", components}};
  return type;
}

TypeId TypeTable::table(TypeId function) {
  const Key key{TypeKind::Table, nullptr, {function}};
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  const std::vector<TypeId> inputs = parameters(function);
  const TypeId input = inputs.size() == 1 ? inputs[0] : tuple(inputs);
  const TypeId output = result(function, inputs.size());
  const TypeId type = add(key, types_[function].name);
  types_[type].constructors = {{"Default", {output}}, {"Row", {input, output, type}}};
  types_[type].curried_arguments = inputs.size();
  return type;
}

TypeId TypeTable::result(TypeId function, std::size_t arguments) const {
  for (; arguments > 0; --arguments) function = arguments_[function][1];
  return function;
}

std::vector<TypeId> TypeTable::parameters(TypeId function) const {
  std::vector<TypeId> all;
  for (; is_function(function); function = result(function)) all.push_back(parameter(function));
  return all;
}

bool TypeTable::contains(TypeId type, TypeKind kind) const {
  return has_part(type, [&](TypeId part) { return types_[part].kind == kind; });
}

bool TypeTable::contains(TypeId type, core::Notation notation) const {
  return has_part(type, [&](TypeId part) { return types_[part].notation == notation; });
}

bool TypeTable::may_be_cyclic(TypeId type) const {
  return has_part(type, [&](TypeId part) {
    return types_[part].kind == TypeKind::Cell && core::is_recursive(types_, part);
  });
}

bool TypeTable::contains_channels(TypeId type) const {
  const auto channel = known_.find({TypeKind::Variant, predefined_.channel_type->declaration, {}});
  return channel != known_.end() &&
         has_part(type, [&](TypeId part) { return part == channel->second; });
}

template <typename Test>
bool TypeTable::has_part(TypeId type, const Test& test) const {
  const auto known_fields = [&](TypeId part) {
    return types_[part].is_open() ? std::vector<TypeId>() : core::fields_of(types_[part]);
  };
  return std::ranges::any_of(reachable(std::vector{type}, known_fields), test);
}

std::optional<std::size_t> TypeTable::index_of(const std::string& name, TypeId type) const {
  const std::vector<core::Constructor>& constructors = types_[type].constructors;
  const auto found = std::ranges::find(constructors, name, &core::Constructor::name);
  if (found == constructors.end()) return std::nullopt;
  return found - constructors.begin();
}

std::optional<std::size_t> TypeTable::index_of(const types::Constructor* constructor, TypeId type,
                                               const Location& location) {
  if (constructor == nullptr) return 0;
  if (constructor->owner == predefined_.tags) return index_of(constructor->name, type);
  if (constructor->owner != predefined_.exception_type->declaration) return constructor->index;
  if (constructor->original != nullptr) constructor = constructor->original;
  const auto [entry, is_new] = exceptions_.emplace(constructor, exceptions_.size());
  if (is_new) {
    core::Constructor built{constructor->name, {}};
    for (types::Type* field : constructor->fields)
      built.fields.push_back(instance(field, {}, location));
    types_[core::exception_type].constructors.push_back(std::move(built));
  }
  return entry->second;
}

std::size_t TypeTable::add_closure(TypeId function, std::vector<TypeId> fields, std::size_t line) {
  auto& constructors = types_[function].constructors;
  constructors.push_back(
      {fmt::format("Closure{}", constructors.size()), std::move(fields), {}, line});
  return constructors.size() - 1;
}

void TypeTable::complete() {
  const std::vector<std::size_t> least = core::least_constructors(types_);
  for (TypeId type = 0; type < types_.size(); ++type) {
    if (is_function(type) && least[type] == types_[type].constructors.size()) add_closure(type, {});
  }
}

}  // namespace mlverify::frontend::lower
