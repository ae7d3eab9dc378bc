// Between inferred types and the table's: the instance of a type under a substitution, and the
// substitution under which it has a given instance.

#include <fmt/format.h>

#include <algorithm>

#include "frontend/core/terms.hpp"
#include "frontend/lower/type_table.hpp"
#include "frontend/source/nesting.hpp"

namespace mlverify::frontend::lower {
namespace {

using core::TypeKind;

bool least_value_fits(const std::vector<core::Type>& types, const std::vector<std::size_t>& least,
                      TypeId type, std::size_t& room) {
  if (room == 0) return false;
  --room;
  if (least[type] == types[type].constructors.size()) return true;
  return std::ranges::all_of(types[type].constructors[least[type]].fields, [&](TypeId field) {
    return least_value_fits(types, least, field, room);
  });
}

/// The number that stands for a tag at run time, by which `compare` orders tags.
std::int64_t hash_of(const std::string& tag) {
  constexpr std::int64_t range = std::int64_t{1} << 31;
  std::int64_t hash = 0;
  for (const char letter : tag.substr(1)) hash = (223 * hash + letter) % range;
  return hash < range / 2 ? hash : hash - range;
}

}  // namespace

TypeId TypeTable::instance(types::Type* type, const Substitution& substitution,
                           const Location& location) {
  place_ = location;
  const TypeId first_new = types_.size();
  const TypeId built = build(type, substitution);
  require_finite_values(first_new);
  return built;
}

void TypeTable::require_finite_values(TypeId first_new) const {
  const auto is_suspect = [](const core::Type& type) {
    return (type.kind == TypeKind::Variant || type.kind == TypeKind::Record) &&
           std::ranges::none_of(type.constructors, [](const auto& c) { return c.fields.empty(); });
  };
  if (std::none_of(types_.begin() + static_cast<std::ptrdiff_t>(first_new), types_.end(),
                   is_suspect))
    return;
  const std::vector<std::size_t> least = core::least_constructors(types_, true);
  for (TypeId type = first_new; type < types_.size(); ++type) {
    if (is_suspect(types_[type]) && least[type] == types_[type].constructors.size())
      refuse_outside(place_, "types with no finite value");
  }
  for (TypeId type = first_new; type < types_.size(); ++type) {
    if (std::size_t room = limits::type_size; !least_value_fits(types_, least, type, room)) {
      refuse(DiagnosticKind::Limit, place_,
             fmt::format("Even the smallest value of type {} has over {} parts", types_[type].name,
                         limits::type_size));
    }
  }
}

TypeId TypeTable::build(types::Type* type, const Substitution& substitution) {
  const NestingGuard guard(depth_, place_, limits::type_size);
  type = types::resolve(type);
  if (type->kind == types::Type::Kind::Variable) {
    const auto found = substitution.find(type);
    if (found != substitution.end()) return found->second;
    return type->row == nullptr ? core::int_type : build_row_variable(type, substitution);
  }
  if (type->row != nullptr) return build_variant(*type, substitution);
  if (type->declaration != nullptr && !type->declaration->outside.empty())
    refuse_outside(place_, type->declaration->outside);
  std::vector<TypeId> arguments;
  for (types::Type* argument : type->arguments) arguments.push_back(build(argument, substitution));
  if (type->kind == types::Type::Kind::Tuple) return tuple(arguments);
  if (type->kind == types::Type::Kind::Named) return build_named(*type->declaration, arguments);
  const Key key{TypeKind::Closure, nullptr, arguments};
  if (const auto found = known_.find(key); found != known_.end()) return found->second;
  const std::string left =
      is_function(arguments[0]) ? operand_name(arguments[0]) : types_[arguments[0]].name;
  return add(key, left + " -> " + types_[arguments[1]].name);
}

/// Variants with the same tags are one type. A recursive one has been `named` beforehand.
TypeId TypeTable::build_variant(const types::Type& variant, const Substitution& substitution,
                                std::optional<TypeId> named) {
  std::vector<std::pair<std::string, std::vector<TypeId>>> tags;
  std::vector<std::string> names;
  std::size_t size = 1;
  for (std::size_t i = 0; i < variant.arguments.size(); ++i) {
    const types::Row::Tag& tag = variant.row->tags[i];
    tags.push_back({tag.name, {}});
    names.push_back(tag.name);
    if (!tag.has_argument) continue;
    const TypeId argument =
        tags.back().second.emplace_back(build(variant.arguments[i], substitution));
    names.back() += " of " + types_[argument].name;
    size += sizes_[argument];
  }
  if (const auto known = variants_.find(tags); known != variants_.end() && !named)
    return known->second;
  const TypeId type =
      named ? *named
            : add(core::Type{TypeKind::Variant, fmt::format("[ {} ]", fmt::join(names, " | "))},
                  size);
  variants_[tags] = type;
  std::ranges::sort(tags, {}, [](const auto& tag) { return hash_of(tag.first); });
  for (const auto& [name, fields] : tags) types_[type].constructors.push_back({name, fields});
  return type;
}

/// One that nothing has bound gets all the tags that it allows.
TypeId TypeTable::build_row_variable(types::Type* variable, const Substitution& substitution) {
  const auto leads_back = [&](types::Type* argument) {
    return std::ranges::count(types::parts_of(argument), variable) > 0;
  };
  if (std::ranges::none_of(variable->arguments, leads_back))
    return build_variant(*variable, substitution);
  Substitution inside;
  for (const types::Type* part : types::parts_of(variable)) {
    if (const auto bound = substitution.find(part); bound != substitution.end())
      inside.insert(*bound);
  }
  const auto [entry, is_new] = recursive_variants_.try_emplace({variable, inside}, types_.size());
  if (is_new)
    build_variant(
        *variable, substitution,
        add(core::Type{TypeKind::Variant, "[ " + variable->row->tags[0].name + " | ... ]"}));
  return entry->second;
}

TypeId TypeTable::build_named(const types::Declaration& declaration,
                              const std::vector<TypeId>& arguments) {
  if (&declaration == predefined_.int_type->declaration) return core::int_type;
  if (&declaration == predefined_.bool_type->declaration) return core::bool_type;
  if (&declaration == predefined_.char_type->declaration) return core::char_type;
  if (&declaration == predefined_.exception_type->declaration) return core::exception_type;
  TypeKind kind = declaration.is_record() ? TypeKind::Record : TypeKind::Variant;
  if (declaration.is_list()) kind = TypeKind::List;
  if (&declaration == predefined_.string_type->declaration) kind = TypeKind::String;
  const Key key{kind, &declaration, arguments};
  if (const auto found = known_.find(key); found != known_.end()) return found->second;

  Substitution parameters;
  std::vector<std::string> names;
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    parameters[declaration.parameters[i]] = arguments[i];
    names.push_back(types_[arguments[i]].name);
  }
  if (declaration.manifest != nullptr && !declaration.is_cyclic) {
    const TypeId expansion = build(declaration.manifest, parameters);
    return known_[key] = expansion;
  }
  std::string name = declaration.name;
  if (arguments.size() == 1) name = operand_name(arguments[0]) + " " + name;
  if (arguments.size() > 1) name = fmt::format("({}) {}", fmt::join(names, ", "), name);
  const TypeId type = add(key, name);
  if (declaration.is_cyclic) return build_variant(*declaration.manifest, parameters, type);
  if (&declaration == predefined_.reference) types_[type].notation = core::Notation::Reference;
  if (declaration.is_array) types_[type].notation = core::Notation::Array;
  if (declaration.is_opaque) types_[type].notation = core::Notation::Opaque;
  std::vector<core::Constructor> constructors;
  if (kind == TypeKind::String) constructors = {{"\"\"", {}}, {"^", {core::char_type, type}}};
  for (const types::Constructor* constructor : declaration.constructors) {
    constructors.push_back(build(*constructor, parameters));
    // Each mutable field has a cell type of its own, as two such fields are never the same cell.
    for (const std::size_t index : constructor->mutable_fields) {
      TypeId& field = constructors.back().fields[index];
      field = add(core::Type{TypeKind::Cell, name, {{"cell", {field}}}});
    }
  }
  types_[type].constructors = std::move(constructors);
  return type;
}

core::Constructor TypeTable::build(const types::Constructor& constructor,
                                   const Substitution& substitution) {
  core::Constructor built{constructor.name, {}, constructor.labels};
  for (types::Type* field : constructor.fields) built.fields.push_back(build(field, substitution));
  return built;
}

void TypeTable::match(types::Type* type, TypeId target, Substitution& substitution) {
  type = types::resolve(type);
  if (type->kind == types::Type::Kind::Variable && !substitution.try_emplace(type, target).second)
    return;
  if (type->row != nullptr) {
    for (std::size_t i = 0; i < type->arguments.size(); ++i) {
      const auto index = index_of(type->row->tags[i].name, target);
      if (!index) continue;
      for (const TypeId field : types_[target].constructors[*index].fields)
        match(type->arguments[i], field, substitution);
    }
  } else if (type->kind == types::Type::Kind::Named && type->declaration->manifest != nullptr &&
             !type->declaration->is_cyclic) {
    if (type->arguments.empty()) return;
    Substitution parameters;
    match(type->declaration->manifest, target, parameters);
    for (std::size_t i = 0; i < type->arguments.size(); ++i) {
      const auto found = parameters.find(type->declaration->parameters[i]);
      if (found != parameters.end()) match(type->arguments[i], found->second, substitution);
    }
  } else if (type->arguments.size() == arguments_[target].size()) {
    for (std::size_t i = 0; i < type->arguments.size(); ++i) {
      match(type->arguments[i], arguments_[target][i], substitution);
    }
  }
}

}  // namespace mlverify::frontend::lower
