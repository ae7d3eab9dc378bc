// Type expressions, and the definitions of types and exceptions.

#include <fmt/format.h>

#include <algorithm>
#include <set>
#include <utility>

#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {
namespace {

using WrittenType = syntax::TypeExpr::Kind;

/// Whether expanding the aliases in `type` can lead to `alias`, perhaps inside a variant type.
bool reaches(const Type* type, const Declaration* alias, bool enters_variants,
             std::set<const Declaration*>& seen) {
  const Declaration* named = type->declaration;
  if (named == alias) return true;
  if (type->row != nullptr && !enters_variants) return false;
  if (named != nullptr && named->manifest != nullptr && seen.insert(named).second &&
      reaches(named->manifest, alias, enters_variants, seen)) {
    return true;
  }
  return std::ranges::any_of(type->arguments, [&](const Type* argument) {
    return reaches(argument, alias, enters_variants, seen);
  });
}

bool is_cyclic(const Declaration& alias, bool enters_variants) {
  std::set<const Declaration*> seen;
  return alias.manifest != nullptr && reaches(alias.manifest, &alias, enters_variants, seen);
}

bool has_variable(const Type* type) {
  return type->kind == Type::Kind::Variable || std::ranges::any_of(type->arguments, has_variable);
}

bool is_covariant(const Type* type) {
  if (type->kind == Type::Kind::Arrow && has_variable(type->arguments[0])) return false;
  if (type->kind == Type::Kind::Named && !type->declaration->is_covariant)
    return !has_variable(type);
  return std::ranges::all_of(type->arguments, is_covariant);
}

bool is_covariant_declaration(const Declaration& declaration) {
  return (declaration.manifest == nullptr || is_covariant(declaration.manifest)) &&
         std::ranges::all_of(declaration.constructors, [](const Constructor* constructor) {
           const auto varies = [&](std::size_t field) {
             return has_variable(constructor->fields[field]);
           };
           return std::ranges::all_of(constructor->fields, is_covariant) &&
                  std::ranges::none_of(constructor->mutable_fields, varies);
         });
}

void require_new(std::set<std::string>& names, const syntax::Path& name, const char* noun) {
  if (names.insert(name.name).second) return;
  refuse(DiagnosticKind::Type, name.location, fmt::format("Two {} are named {}", noun, name.name));
}

}  // namespace

Type* Checker::unknown_type(const std::string& construct) {
  return store_.unknown(world_.add(Declaration{.outside = construct}));
}

Type* Checker::translate(const syntax::TypeExpr& type) {
  switch (type.kind) {
    case WrittenType::Named: return translate_named(type);
    case WrittenType::Arrow: {
      Type* parameter = translate(type.arguments[0]);
      if (type.path.name.starts_with('?'))
        parameter = store_.named(predefined_.option, {parameter});
      return store_.arrow(parameter, translate(type.arguments[1]), type.path.name);
    }
    case WrittenType::Tag:
    case WrittenType::Variant: return translate_variant(type);
    case WrittenType::Tuple: {
      std::vector<Type*> components;
      for (const auto& component : type.arguments) components.push_back(translate(component));
      return store_.tuple(std::move(components));
    }
    case WrittenType::Universal:
      if (type_variables_.are_closed) return unknown_type("polymorphic fields");
      return store_.instantiate(translate_scheme(type.arguments[0]), level_);
    case WrittenType::Any:
      if (!type.path.name.empty()) return unknown_type(type.path.name);
      if (!type_variables_.are_closed)
        return store_.variable(std::max(level_, type_variables_.level));
      break;
    case WrittenType::Variable: {
      Type*& variable = type_variables_.named[type.path.name];
      if (variable == nullptr && !type_variables_.are_closed) {
        variable = store_.variable(type_variables_.level);
      }
      if (variable != nullptr) return variable;
    }
  }
  refuse(DiagnosticKind::Unbound, type.path.location,
         fmt::format("The type variable {} is unbound in this type declaration",
                     type.path.location.text()),
         "List it before the name of the type, as in: type 'a tree = ...");
}

Type* Checker::translate_named(const syntax::TypeExpr& type) {
  const auto [declaration, outside] = scope_.type(type.path);
  if (declaration == nullptr) return unknown_type(outside);
  std::vector<Type*> arguments;
  for (const auto& argument : type.arguments) arguments.push_back(translate(argument));
  if (arguments.size() != declaration->parameters.size()) {
    refuse(DiagnosticKind::Type, type.path.location,
           fmt::format("The type constructor {} expects {} argument(s),\n"
                       "but is here applied to {} argument(s)",
                       declaration->name, declaration->parameters.size(), arguments.size()));
  }
  return store_.named(declaration, std::move(arguments));
}

Type* Checker::translate_scheme(const syntax::TypeExpr& type) {
  TypeVariables outer = std::exchange(type_variables_, {.level = generic_level});
  Type* scheme = translate(type.kind == WrittenType::Universal ? type.arguments[0] : type);
  type_variables_ = std::move(outer);
  return scheme;
}

Checker::TypeVariables Checker::close_over(const std::vector<std::string>& names,
                                           const std::vector<Type*>& parameters) {
  TypeVariables closed{.are_closed = true};
  for (std::size_t i = 0; i < names.size(); ++i) closed.named[names[i]] = parameters[i];
  return std::exchange(type_variables_, std::move(closed));
}

void Checker::declare_record(const std::vector<syntax::FieldDeclaration>& fields,
                             Declaration& owner) {
  Constructor record{prefix_, &owner};
  std::set<std::string> names;
  for (const auto& field : fields) {
    require_new(names, field.label, "labels");
    if (field.is_mutable) record.mutable_fields.insert(record.fields.size());
    record.labels.push_back(field.label.name);
    record.fields.push_back(translate(field.type));
  }
  owner.constructors = {world_.add(std::move(record))};
}

Constructor* Checker::declare(const syntax::ConstructorDeclaration& node,
                              const Declaration& owner) {
  Constructor* constructor =
      world_.add(Constructor{prefix_ + node.name.name, &owner, owner.constructors.size()});
  for (const auto& argument : node.arguments) constructor->fields.push_back(translate(argument));
  if (node.is_generalised) {
    constructor->outside = "GADTs";
    constructor->fields = {unknown_type("GADTs")};
  }
  if (!node.fields.empty()) {
    // An inline record is the one argument of its constructor, with a type of its own.
    Declaration* record =
        world_.add(Declaration{owner.name + "." + node.name.name, owner.parameters});
    declare_record(node.fields, *record);
    record->is_covariant = is_covariant_declaration(*record);
    inline_records_[constructor] = record;
    constructor->fields = {store_.named(record, owner.parameters)};
  }
  return constructor;
}

void Checker::declare(const syntax::TypeDeclaration& node, Declaration& declaration) {
  TypeVariables outer = close_over(node.parameters, declaration.parameters);
  if (node.manifest) {
    declaration.manifest = translate(*node.manifest);
  } else if (!node.fields.empty()) {
    declare_record(node.fields, declaration);
  } else if (node.constructors.empty()) {
    declaration.outside = "types without a definition";
  } else {
    std::set<std::string> names;
    for (const auto& constructor : node.constructors) {
      require_new(names, constructor.name, "constructors");
      declaration.constructors.push_back(declare(constructor, declaration));
    }
  }
  type_variables_ = std::move(outer);
  // `type t = u = private A` is still `u`.
  const bool is_own = !node.manifest || (node.constructors.empty() && node.fields.empty());
  declaration.is_private = declaration.is_sealed = node.is_private && is_own;
  if (in_library_) declaration.is_opaque = std::exchange(declaration.is_private, false);
}

void Checker::show_constructors(const Declaration& declaration, Module& defined) {
  for (const Constructor* constructor : declaration.constructors) {
    for (const std::string& label : constructor->labels)
      defined.labels[label].push_back(constructor);
    if (declaration.is_record()) continue;
    defined.constructors[unqualified(constructor->name)] = constructor;
  }
}

void Checker::define(const syntax::TypeDefinition& node, const Location& /*location*/,
                     Module& defined) {
  for (Declaration* type : declare(node, defined)) type->hides_manifest = type->is_private;
}

std::vector<Declaration*> Checker::declare(const syntax::TypeDefinition& node, Module& defined) {
  std::vector<Declaration*> declarations;
  std::set<std::string> names;
  for (const auto& written : node.declarations) {
    require_new(names, written.name, "types");
    Declaration* declaration = world_.add(Declaration{prefix_ + written.name.name});
    declaration->parameters.resize(written.parameters.size());
    for (Type*& parameter : declaration->parameters) parameter = store_.variable(generic_level);
    defined.types[written.name.name] = declaration;
    declarations.push_back(declaration);
  }
  const Module nothing;
  const Scope::Layer layer(scope_, node.is_recursive ? &defined : &nothing);
  for (std::size_t i = 0; i < declarations.size(); ++i)
    declare(node.declarations[i], *declarations[i]);
  for (std::size_t i = 0; i < declarations.size(); ++i) {
    const Type* manifest = declarations[i]->manifest;
    declarations[i]->is_cyclic =
        manifest != nullptr && manifest->row != nullptr && is_cyclic(*declarations[i], true);
    if (is_cyclic(*declarations[i], false)) {
      refuse(DiagnosticKind::Type, node.declarations[i].name.location,
             "The type abbreviation " + node.declarations[i].name.name + " is cyclic");
    }
  }
  share(node, declarations);
  const bool are_covariant = std::ranges::all_of(
      declarations, [](const Declaration* type) { return is_covariant_declaration(*type); });
  // Of two constructors of one name in one definition, OCaml prefers the first.
  for (std::size_t i = declarations.size(); i-- > 0;) {
    declarations[i]->is_covariant = are_covariant;
    const syntax::TypeDeclaration& written = node.declarations[i];
    const bool repeats = declarations[i]->manifest != nullptr &&
                         !(written.constructors.empty() && written.fields.empty());
    const Declaration* shown = repeats ? declarations[i]->representation() : declarations[i];
    if (shown != nullptr) show_constructors(*shown, defined);
  }
  return declarations;
}

Constructor* Checker::declare_exception(const syntax::ConstructorDeclaration& node) {
  TypeVariables outer = close_over({}, {});
  Constructor* constructor = declare(node, *predefined_.exception_type->declaration);
  type_variables_ = std::move(outer);
  return constructor;
}

void Checker::define(const syntax::ConstructorDeclaration& node, const Location& location,
                     Module& defined) {
  Constructor* declared = declare_exception(node);
  has_local_exception_ |= depth_ > 0 && !node.original;
  const Constructor* meaning = node.original ? declared : shared_exception(*declared, location);
  if (node.original) {
    const auto [original, outside] = scope_.constructor(*node.original);
    declared->outside = outside;
    if (original != nullptr) meaning = original;
  }
  defined.constructors[node.name.name] = defined.exceptions[node.name.name] = meaning;
}

}  // namespace mlverify::frontend::types
