#include "frontend/types/type.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "frontend/limits.hpp"
#include "frontend/reachable.hpp"
#include "frontend/source/diagnostic.hpp"

namespace mlverify::frontend::types {
namespace {

void add_deep_parts(Type* type, std::set<const Declaration*>& seen, std::vector<Type*>& parts) {
  for (Type* part : parts_of(type)) {
    parts.push_back(part);
    const Declaration* named = part->declaration;
    if (named == nullptr || !seen.insert(named).second) continue;
    if (named->manifest != nullptr) add_deep_parts(named->manifest, seen, parts);
    for (const Constructor* constructor : named->constructors) {
      for (Type* field : constructor->fields) add_deep_parts(field, seen, parts);
    }
  }
}

}  // namespace

const Declaration* Declaration::representation() const {
  const Declaration* type = this;
  while (type != nullptr && type->constructors.empty()) {
    const bool is_alias = type->manifest != nullptr && !type->is_sealed;
    type = is_alias ? type->manifest->declaration : nullptr;
  }
  return type;
}

bool Declaration::is_list() const {
  if (parameters.size() != 1 || constructors.size() != 2) return false;
  const std::vector<Type*>& cell = constructors[1]->fields;
  return constructors[0]->name.ends_with("[]") && constructors[0]->fields.empty() &&
         constructors[1]->name.ends_with("::") && cell.size() == 2 && cell[0] == parameters[0] &&
         cell[1]->declaration == this && cell[1]->arguments == parameters;
}

Type* resolve(Type* type) {
  Type* end = type;
  while (end->link != nullptr) end = end->link;
  while (type != end) type = std::exchange(type->link, end);
  return end;
}

std::vector<Type*> parts_of(Type* type) {
  return reachable(std::vector{resolve(type)}, [](const Type* whole) {
    std::vector<Type*> arguments = whole->arguments;
    for (Type*& argument : arguments) argument = resolve(argument);
    return arguments;
  });
}

std::vector<Type*> deep_parts_of(Type* type) {
  std::set<const Declaration*> seen;
  std::vector<Type*> parts;
  add_deep_parts(type, seen, parts);
  return parts;
}

std::size_t arity_of(Type* type) {
  std::size_t arity = 0;
  for (type = resolve(type); type->kind == Type::Kind::Arrow; type = resolve(type->arguments[1]))
    ++arity;
  return arity;
}

Type* TypeStore::make(Type type) {
  if (types_.size() > limits::type_nodes) {
    refuse(DiagnosticKind::Limit, place_, "The types of this program are too large to infer");
  }
  return &types_.emplace_back(std::move(type));
}

void TypeStore::start_walk() { walk_start_ = steps_; }

void TypeStore::step() {
  if (++steps_ - walk_start_ > limits::type_size) {
    refuse(DiagnosticKind::Limit, place_,
           fmt::format("The type of this is too large: the limit is {} parts", limits::type_size));
  }
  if (steps_ > limits::typing_steps) {
    refuse(DiagnosticKind::Limit, place_, "The types of this program are too large to infer");
  }
}

Type* TypeStore::variable(int level) { return make({.level = level}); }

Type* TypeStore::arrow(Type* parameter, Type* result, std::string_view label) {
  if (!label.empty()) label = *labels_.emplace(label).first;
  return make({.kind = Type::Kind::Arrow, .arguments = {parameter, result}, .label = label});
}

Type* TypeStore::with_arguments(const Type& type, std::vector<Type*> arguments) {
  return make(
      {type.kind, std::move(arguments), type.declaration, nullptr, 0, type.label, type.row});
}

Type* TypeStore::tuple(std::vector<Type*> components) {
  return make({Type::Kind::Tuple, std::move(components)});
}

Type* TypeStore::named(const Declaration* declaration, std::vector<Type*> arguments) {
  return make({Type::Kind::Named, std::move(arguments), declaration});
}

Type* TypeStore::unknown(const Declaration* reason) {
  return make({Type::Kind::Unknown, {}, reason});
}

template <typename Visit>
void TypeStore::for_each_variable(Type* type, const Visit& visit) {
  step();
  type = resolve(type);
  if (type->kind != Type::Kind::Variable) {
    for (Type* argument : type->arguments) for_each_variable(argument, visit);
  } else if (type->row == nullptr) {
    visit(type);
  } else {
    for (Type* part : parts_of(type)) {
      step();
      if (part->kind == Type::Kind::Variable) visit(part);
    }
  }
}

template <typename Fresh>
Type* TypeStore::copy(Type* type, Renaming& renaming, const Fresh& fresh) {
  step();
  type = resolve(type);
  if (type->kind == Type::Kind::Variable && type->level == generic_level) {
    Type*& renamed = renaming[type];
    if (renamed != nullptr) return renamed;
    if (type->row == nullptr) return renamed = fresh();
    renamed = fresh();
    *renamed = {.level = renamed->level};  // Even where other variables become rigid.
    for (Type* argument : type->arguments)
      renamed->arguments.push_back(copy(argument, renaming, fresh));
    renamed->row = type->row;
    return renamed;
  }
  if (type->kind == Type::Kind::Variable) return type;
  std::vector<Type*> arguments;
  for (Type* argument : type->arguments) arguments.push_back(copy(argument, renaming, fresh));
  if (arguments == type->arguments) return type;
  return with_arguments(*type, std::move(arguments));
}

Type* TypeStore::instantiate(Type* scheme, int level) {
  start_walk();
  Renaming renaming;
  return copy(scheme, renaming, [&] { return variable(level); });
}

Type* TypeStore::specialise(Type* body, const Type* instance) {
  const std::size_t outer_walk = steps_ - walk_start_;
  start_walk();
  Renaming renaming;
  for (std::size_t i = 0; i < instance->arguments.size(); ++i) {
    renaming[instance->declaration->parameters[i]] = instance->arguments[i];
  }
  Type* result = copy(body, renaming, [&] { return variable(generic_level); });
  walk_start_ = steps_ - outer_walk;
  return result;
}

Type* TypeStore::head(Type* type) {
  type = resolve(type);
  while (type->kind == Type::Kind::Named && type->declaration->manifest != nullptr &&
         !type->declaration->hides_manifest) {
    type = resolve(specialise(type->declaration->manifest, type));
  }
  return type;
}

void TypeStore::unify(Type* first, Type* second) {
  start_walk();
  unify_parts(first, second);
}

void TypeStore::unify_parts(Type* first, Type* second) {
  step();
  Type* a = resolve(first);
  Type* b = resolve(second);
  // Expanding such an alias on both sides would never end.
  if (a->declaration == nullptr || a->declaration != b->declaration || !a->declaration->is_cyclic) {
    a = head(a);
    b = head(b);
  }
  if (a == b) return;
  if (a->is_free()) return bind(a, b->kind == Type::Kind::Variable ? b : resolve(second));
  if (b->is_free()) return bind(b, resolve(first));
  if (a->kind == Type::Kind::Unknown || b->kind == Type::Kind::Unknown) return;
  if (a->row != nullptr && b->row != nullptr) return unify_rows(first, second);
  if (a->kind != b->kind || a->declaration != b->declaration || a->label != b->label ||
      a->arguments.size() != b->arguments.size()) {
    throw Clash{first, second, false};
  }
  for (std::size_t i = 0; i < a->arguments.size(); ++i) {
    unify_parts(a->arguments[i], b->arguments[i]);
  }
}

/// Inside a variable with a row it does not count: that makes a recursive variant type.
bool TypeStore::occurs(const Type* variable, Type* type) {
  type = resolve(type);
  if (type->kind == Type::Kind::Variable) return type == variable;
  return std::ranges::any_of(type->arguments,
                             [&](Type* argument) { return occurs(variable, argument); });
}

void TypeStore::bind(Type* variable, Type* type) {
  bool is_inside = false;
  for_each_variable(type, [&](Type* inner) {
    is_inside |= inner == variable;
    inner->level = std::min(inner->level, variable->level);
  });
  if (is_inside && occurs(variable, type)) throw Clash{variable, type, true};
  variable->link = type;
}

bool TypeStore::generalise(Type* type, int level) {
  start_walk();
  bool is_polymorphic = false;
  for_each_variable(type, [&](Type* inner) {
    if (inner->level <= level) return;
    inner->level = generic_level;
    is_polymorphic = true;
  });
  return is_polymorphic;
}

void TypeStore::restrict_to_covariant(Type* type, int level) {
  start_walk();
  restrict_parts(type, level);
}

void TypeStore::restrict_parts(Type* type, int level) {
  step();
  type = head(type);
  const auto keep_monomorphic = [&](Type* part) {
    for_each_variable(part, [&](Type* inner) { inner->level = std::min(inner->level, level); });
  };
  // A result that is a variant keeps one type, so that it is computed only once.
  if (type->row != nullptr) return keep_monomorphic(type);
  for (std::size_t i = 0; i < type->arguments.size(); ++i) {
    if ((type->kind == Type::Kind::Arrow && i == 0) ||
        (type->kind == Type::Kind::Named && !type->declaration->is_covariant)) {
      keep_monomorphic(type->arguments[i]);
    } else {
      restrict_parts(type->arguments[i], level);
    }
  }
}

Type* TypeStore::without_privacy(Type* type) {
  start_walk();
  return reveal(type);
}

Type* TypeStore::reveal(Type* type) {
  step();
  type = head(type);
  const Declaration* named = type->declaration;
  if (named != nullptr && named->is_private && named->manifest != nullptr &&
      named->constructors.empty())
    return reveal(specialise(named->manifest, type));
  if (type->arguments.empty() || type->row != nullptr || (named != nullptr && !named->is_covariant))
    return type;
  std::vector<Type*> arguments = type->arguments;
  for (std::size_t i = type->kind == Type::Kind::Arrow ? 1 : 0; i < arguments.size(); ++i)
    arguments[i] = reveal(arguments[i]);
  return with_arguments(*type, std::move(arguments));
}

bool TypeStore::subsumes(Type* general, Type* specific, int level) {
  start_walk();
  Renaming renaming;
  Type* rigid = copy(specific, renaming, [&] { return named(&rigid_variables_.emplace_back()); });
  try {
    unify(instantiate(general, level), rigid);
  } catch (const Clash&) {
    return false;
  }
  return true;
}

}  // namespace mlverify::frontend::types
