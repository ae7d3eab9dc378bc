// `module M : S = ...`: a signature hides names, narrows types, and makes types abstract.

#include <algorithm>

#include "frontend/source/nesting.hpp"
#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {
namespace {

[[noreturn]] void refuse_missing(const char* noun, const std::string& name,
                                 const Location& location) {
  refuse(DiagnosticKind::Type, location,
         std::string("Signature mismatch: the ") + noun + " " + name +
             " is required but not provided");
}

template <typename Meaning>
Meaning required(const Module::Names<Meaning>& names, const char* noun, const std::string& name,
                 const Location& location) {
  const auto found = names.find(name);
  if (found == names.end()) refuse_missing(noun, name, location);
  return found->second;
}

}  // namespace

struct Checker::Sealing {
  const Module& implementation;
  Module inside = {};   ///< The signature's types, as the implementation defines them.
  Module outside = {};  ///< What the users of the module see.
  std::vector<std::string> revealed = {};  ///< Types named by `with type`.
};

const Module* Checker::seal(const Module* module, const syntax::ModuleType& type) {
  if (!module->outside.empty()) return module;
  const Module nothing;
  const Scope::Layer layer(scope_, &nothing);
  Sealing sealing{*module};
  if (!seal_items(type, sealing)) return world_.unknown_module("modules with unknown signatures");
  return world_.add(std::move(sealing.outside));
}

/// False if the signature is not known.
bool Checker::seal_items(const syntax::ModuleType& type, Sealing& sealing) {
  const NestingGuard guard(module_depth_, type.path.location);
  for (const auto& constraint : type.constraints) sealing.revealed.push_back(constraint.name.name);
  if (type.kind == syntax::ModuleType::Kind::Unsupported) return false;
  if (type.kind == syntax::ModuleType::Kind::Named) {
    const syntax::ModuleType* named = scope_.signature(type.path).meaning;
    return named != nullptr && seal_items(*named, sealing);
  }
  const Module& implementation = sealing.implementation;
  for (const syntax::Item& item : type.items) {
    if (const auto* value = std::get_if<syntax::ValueDeclaration>(&item.node)) {
      seal_value(*value, sealing);
    } else if (const auto* types = std::get_if<syntax::TypeDefinition>(&item.node)) {
      for (const auto& declaration : types->declarations) seal_type(declaration, sealing);
    } else if (const auto* exception = std::get_if<syntax::ConstructorDeclaration>(&item.node)) {
      const std::string& name = exception->name.name;
      sealing.outside.constructors[name] =
          required(implementation.constructors, "exception", name, item.location);
    } else if (const auto* inner = std::get_if<syntax::ModuleTypeDefinition>(&item.node)) {
      const Module* module = required(implementation.modules, "module", inner->name, item.location);
      sealing.inside.modules[inner->name] = sealing.outside.modules[inner->name] = module;
    } else if (const auto* open = std::get_if<syntax::Open>(&item.node)) {
      scope_.push(check_module(open->module));
    } else if (!seal_items(std::get<syntax::IncludeSignature>(item.node).type, sealing)) {
      return false;
    }
  }
  return true;
}

void Checker::seal_type(const syntax::TypeDeclaration& node, Sealing& sealing) {
  const std::string& name = node.name.name;
  const Declaration* actual =
      required(sealing.implementation.types, "type", name, node.name.location);
  if (actual->parameters.size() != node.parameters.size()) {
    refuse(DiagnosticKind::Type, node.name.location,
           "Signature mismatch: the type " + name + " has another number of parameters");
  }
  sealing.inside.types[name] = sealing.outside.types[name] = actual;
  if (!node.constructors.empty() || !node.fields.empty()) {
    return show_constructors(*actual, sealing.outside);
  }
  if (node.manifest || std::ranges::find(sealing.revealed, name) != sealing.revealed.end()) return;
  sealing.outside.types[name] =
      world_.add(Declaration{.name = prefix_ + name,
                             .parameters = actual->parameters,
                             .manifest = store_.named(actual, actual->parameters),
                             .is_sealed = true,
                             .is_covariant = actual->is_covariant});
}

void Checker::seal_value(const syntax::ValueDeclaration& node, Sealing& sealing) {
  const std::string& name = node.name.name;
  const auto actual = scope_.value_in(sealing.implementation, name);
  if (!actual) refuse_missing("value", name, node.name.location);
  const auto seen_from = [&](const Module& side) {
    const Scope::Layer layer(scope_, &side);
    return translate_scheme(node.type);
  };
  Type* promised = seen_from(sealing.inside);
  if (!store_.subsumes(actual->type, promised, level_)) {
    refuse(DiagnosticKind::Type, actual->binder->location,
           "Signature mismatch: " + name + " has type " + TypePrinter().print(actual->type) +
               "\nbut the signature requires " + TypePrinter().print(promised));
  }
  sealing.outside.values[name] = {actual->binder, seen_from(sealing.outside)};
}

}  // namespace mlverify::frontend::types
