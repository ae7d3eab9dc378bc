// `module M : S = ...`: a signature hides names, narrows types, and makes types abstract.

#include <algorithm>
#include <utility>

#include "frontend/source/nesting.hpp"
#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {

/// A `with` constraint whose right side has been looked up.
struct Refinement {
  std::vector<std::string> path;  ///< From the signature at hand.
  const Declaration* type = nullptr;
  const Module* module = nullptr;
  bool is_destructive = false;
};

namespace {

[[noreturn]] void refuse_missing(const char* noun, const std::string& name,
                                 const Location& location) {
  refuse(DiagnosticKind::Type, location,
         std::string("Signature mismatch: the ") + noun + " " + name +
             " is required but not provided");
}

[[noreturn]] void refuse_different(const char* noun, const syntax::Path& name) {
  refuse(DiagnosticKind::Type, name.location,
         std::string("Signature mismatch: the ") + noun + " " + name.name +
             " is defined otherwise in the module");
}

template <typename Meaning>
Meaning required(const Module::Names<Meaning>& names, const char* noun, const syntax::Path& name) {
  const auto found = names.find(name.name);
  if (found == names.end()) refuse_missing(noun, name.name, name.location);
  return found->second;
}

using Refinements = std::vector<Refinement>;

const Refinement* refinement_of(const std::string& name, const Refinements& refinements) {
  const auto found =
      std::ranges::find(refinements, std::vector<std::string>{name}, &Refinement::path);
  return found == refinements.end() ? nullptr : &*found;
}

Refinements inside(const std::string& module, const Refinements& refinements) {
  Refinements inner;
  for (const Refinement& refinement : refinements) {
    if (refinement.path.size() == 1 || refinement.path.front() != module) continue;
    inner.push_back(refinement);
    inner.back().path.erase(inner.back().path.begin());
  }
  return inner;
}

/// Through `val`, these operators evaluate their operands as any function does.
const char* plain_function(std::optional<Primitive> primitive) {
  if (primitive == Primitive::And) return "_both";
  if (primitive == Primitive::Or) return "_either";
  if (primitive == Primitive::Pipe) return "_pipe";
  return primitive == Primitive::Apply ? "_apply" : nullptr;
}

/// Thrown at a part of a signature whose contents are not known.
struct UnknownSignature {};

}  // namespace

class Checker::Sealer {
 public:
  explicit Sealer(Checker& checker)
      : checker_(checker),
        world_(checker.world_),
        store_(checker.store_),
        scope_(checker.scope_),
        types_(store_, checker.level_, checker.inline_records_) {}

  const Module* run(const Module* module, const syntax::ModuleType& type, bool hides_types) {
    const Module* sealed = seal(module, type, {});
    types_.finish(hides_types);
    return sealed;
  }

 private:
  /// One signature in the course of being applied to a module.
  struct Task {
    const Module& implementation;
    const Refinements& refinements;
    Module exported = {};
  };

  const Module* seal(const Module* module, const syntax::ModuleType& type,
                     const Refinements& refinements) {
    if (!module->outside.empty() && module->functor == nullptr) return module;
    try {
      return world_.add(view(*module, type, refinements));
    } catch (const UnknownSignature&) {
      return world_.unknown_module("modules with unknown signatures", module->applying_may_fail);
    }
  }

  /// What the users of the module see.
  Module view(const Module& implementation, const syntax::ModuleType& type,
              Refinements refinements) {
    using Kind = syntax::ModuleType::Kind;
    const NestingGuard guard(checker_.module_depth_, type.path.location);
    count(type.items.size() + 1, type.path.location);
    for (const auto& constraint : type.constraints) refinements.push_back(look_up(constraint));
    if (type.kind == Kind::Unsupported) throw UnknownSignature();
    if (type.kind == Kind::Functor && implementation.functor != nullptr) {
      return {.outside = implementation.outside,
              .functor = world_.add(Functor{
                  .scope = scope_.capture(), .constrained = &implementation, .signature = &type}),
              .applying_may_fail = implementation.applying_may_fail};
    }
    if (type.kind != Kind::Named &&
        (type.kind == Kind::Functor || implementation.functor != nullptr))
      throw UnknownSignature();
    if (type.kind == Kind::TypeOf)
      return view_like(implementation, *model_of(type.parts[0]), refinements, type.path.location);
    if (type.kind == Kind::Named) {
      const Signature* named = scope_.signature(type.path).meaning;
      if (named == nullptr) throw UnknownSignature();
      const Scope::Detour detour(scope_, named->scope);
      return view(implementation, *named->type, refinements);
    }
    const Scope::Layer layer(scope_);
    Task task{implementation, refinements};
    for (const syntax::Item& item : type.items) {
      std::visit([&](const auto& node) { specify(node, item.location, task); }, item.node);
    }
    task.exported.applying_may_fail = implementation.applying_may_fail;
    return std::move(task.exported);
  }

  /// Signatures that include each other can be far larger than their text.
  void count(std::size_t items, const Location& location) {
    checker_.specifications_ += items;
    if (checker_.specifications_ <= limits::tokens) return;
    refuse(DiagnosticKind::Limit, location, "The signatures of this program are too large");
  }

  Refinement look_up(const syntax::Constraint& constraint) {
    Refinement refinement{constraint.target.modules, nullptr, nullptr, constraint.is_destructive};
    refinement.path.push_back(constraint.target.name);
    if (const auto* module = std::get_if<syntax::Path>(&constraint.meaning)) {
      refinement.module = scope_.module(*module);
      return refinement;
    }
    Module defined;
    Declaration* type = checker_.declare(
        {false, {std::get<syntax::TypeDeclaration>(constraint.meaning)}}, defined)[0];
    if (type->is_private) types_.hide_later(*type);
    refinement.type = type;
    return refinement;
  }

  /// `module type of` runs nothing.
  const Module* model_of(const syntax::ModuleExpr& module) {
    const std::size_t phrases = checker_.phrases_.size();
    const Module* model = checker_.check_module(module);
    checker_.phrases_.resize(phrases);
    return model;
  }

  /// Shows names to the rest of the signature, and to the module's users.
  void add(const Module& names, Task& task) {
    scope_.push(world_.add(names));
    world_.merge(task.exported, names);
  }

  /// Gives a type of the signature its manifest, and returns the module's type if it must have one.
  const Declaration* connect(Declaration& shown, const syntax::Path& name, const Task& task) {
    const Refinement* refinement = refinement_of(name.name, task.refinements);
    const bool is_removed = refinement != nullptr && refinement->is_destructive;
    const Declaration* actual =
        is_removed ? refinement->type : required(task.implementation.types, "type", name);
    if (actual == nullptr) {
      Type* unknown = checker_.unknown_type("types such as " + shown.name);
      actual = world_.add(Declaration{shown.name, shown.parameters, unknown});
    }
    if (actual->parameters.size() != shown.parameters.size() ||
        (refinement != nullptr && refinement->type->parameters.size() != shown.parameters.size())) {
      refuse(DiagnosticKind::Type, name.location,
             "Signature mismatch: the type " + name.name + " has another number of parameters");
    }
    shown.outside.clear();
    if (refinement != nullptr) {
      shown.manifest = store_.named(refinement->type, shown.parameters);
      shown.is_private = shown.is_sealed = false;
      shown.constructors.clear();
    } else if (shown.manifest == nullptr) {
      shown.is_sealed |= shown.constructors.empty();
      types_.stand_behind(shown, *actual);
    } else if (shown.is_private) {
      types_.hide_later(shown);
    }
    shown.is_covariant = actual->is_covariant;
    return actual;
  }

  void specify(const syntax::TypeDefinition& node, const Location& /*location*/, Task& task) {
    Module declared;
    const std::vector<Declaration*> types = checker_.declare(node, declared);
    std::vector<const Declaration*> actual;
    for (std::size_t i = 0; i < types.size(); ++i)
      actual.push_back(connect(*types[i], node.declarations[i].name, task));
    scope_.push(world_.add(Module{.types = declared.types}));
    Module names;
    for (std::size_t i = types.size(); i-- > 0;) {
      const syntax::TypeDeclaration& written = node.declarations[i];
      const Refinement* refinement = refinement_of(written.name.name, task.refinements);
      if (refinement != nullptr && refinement->is_destructive) continue;
      if (!types_.conforms(*types[i], *actual[i])) refuse_different("type", written.name);
      names.types[written.name.name] = types[i];
      const bool lists_cases = !written.constructors.empty() || !written.fields.empty();
      const Declaration* shown = lists_cases ? types[i]->representation() : nullptr;
      if (shown != nullptr) show_constructors(*shown, names);
    }
    world_.merge(task.exported, names);
  }

  void specify(const syntax::ConstructorDeclaration& node, const Location& /*location*/,
               Task& task) {
    const Constructor* actual = required(task.implementation.exceptions, "exception", node.name);
    const Predefined& predefined = world_.predefined;
    const Constructor* meaning = actual;
    if (actual != nullptr && actual != predefined.assert_failure &&
        actual != predefined.match_failure) {
      Constructor* shown = checker_.declare_exception(node);
      shown->name = actual->name;
      if (!types_.match_constructor(*shown, *actual)) refuse_different("exception", node.name);
      if (!actual->outside.empty()) shown->outside = actual->outside;
      shown->original = actual->original != nullptr ? actual->original : actual;
      meaning = shown;
    }
    task.exported.constructors[node.name.name] = task.exported.exceptions[node.name.name] = meaning;
  }

  ValueEntry required_value(const Module& implementation, const std::string& name,
                            const Location& location) {
    const std::optional<ValueEntry> actual = scope_.value_in(implementation, name);
    if (!actual) refuse_missing("value", name, location);
    return *actual;
  }

  void specify(const syntax::ValueDeclaration& node, const Location& /*location*/, Task& task) {
    const std::string& name = node.name.name;
    ValueEntry entry = required_value(task.implementation, name, node.name.location);
    Type* promised = checker_.translate_scheme(node.type);
    if (!store_.subsumes(entry.type, promised, checker_.level_)) {
      const Location& defined = entry.binder->location;
      refuse(DiagnosticKind::Type, defined.in_user_code() ? defined : node.name.location,
             "Signature mismatch: " + name + " has type " + TypePrinter().print(entry.type) +
                 "\nbut the signature requires " + TypePrinter().print(promised));
    }
    const char* plain = plain_function(entry.binder->primitive);
    if (plain != nullptr && node.strings.empty())
      entry.binder = world_.library_value("Stdlib", plain)->binder;
    entry.type = promised;
    task.exported.values[name] = entry;
  }

  const Module* required_module(const Module& implementation, const std::string& name,
                                const Location& location) {
    const Module* module = scope_.module_in(implementation, name);
    if (module == nullptr) refuse_missing("module", name, location);
    return module;
  }

  void specify(const syntax::ModuleDeclaration& node, const Location& location, Task& task) {
    const Refinement* refinement = refinement_of(node.name, task.refinements);
    if (refinement != nullptr && refinement->is_destructive)
      return scope_.push(world_.add(Module{.modules = {{node.name, refinement->module}}}));
    const Module* module = required_module(task.implementation, node.name, location);
    if (refinement != nullptr) {
      module = restrict(module, *refinement->module, location);
    } else {
      const std::string outer = std::exchange(checker_.prefix_, checker_.prefix_ + node.name + ".");
      module = seal(module, node.type, inside(node.name, task.refinements));
      checker_.prefix_ = outer;
    }
    add({.modules = {{node.name, module}}}, task);
  }

  /// `module M = N`.
  void specify(const syntax::ModuleDefinition& node, const Location& location, Task& task) {
    required_module(task.implementation, node.name, location);
    add({.modules = {{node.name, checker_.check_module(node.module)}}}, task);
  }

  void specify(const syntax::ModuleTypeDefinition& node, const Location& location, Task& task) {
    Module names;
    checker_.define(node, location, names);
    add(names, task);
  }

  void specify(const syntax::Open& node, const Location& /*location*/, Task& /*task*/) {
    const Module* module = checker_.check_module(node.module);
    if (!module->outside.empty()) throw UnknownSignature();
    scope_.push(module);
  }

  void specify(const syntax::IncludeSignature& node, const Location& /*location*/, Task& task) {
    add(view(task.implementation, node.type, task.refinements), task);
  }

  /// The grammar allows no other item in a signature.
  template <typename Other>
  void specify(const Other& /*node*/, const Location& location, Task& /*task*/) {
    refuse(DiagnosticKind::Syntax, location, "Syntax error: this does not belong in a signature");
  }

  const Module* restrict(const Module* module, const Module& model, const Location& location) {
    if (!module->outside.empty() || module == &model) return module;
    return world_.add(view_like(*module, model, {}, location));
  }

  /// The names of `model`, with the meanings that the implementation gives them.
  Module view_like(const Module& implementation, const Module& model,
                   const Refinements& refinements, const Location& location) {
    const NestingGuard guard(checker_.module_depth_, location);
    count(model.values.size() + model.modules.size(), location);
    if (!model.outside.empty() || model.has_standard_modules) throw UnknownSignature();
    Module names{.signatures = model.signatures,
                 .applying_may_fail = implementation.applying_may_fail};
    for (const auto& [name, type] : model.types) {
      const Refinement* refinement = refinement_of(name, refinements);
      if (refinement != nullptr && refinement->is_destructive) continue;
      const Declaration* actual = required(implementation.types, "type", {{}, name, location});
      // The values would need types of their own to keep the implementation's type hidden.
      if (type != nullptr && type->is_sealed && actual != type && refinement == nullptr)
        throw UnknownSignature();
      names.types[name] = actual;
    }
    for (const auto& [name, constructor] : model.constructors)
      names.constructors[name] =
          required(implementation.constructors, "constructor", {{}, name, location});
    for (const auto& [name, exception] : model.exceptions)
      names.exceptions[name] =
          required(implementation.exceptions, "exception", {{}, name, location});
    for (const auto& [name, records] : model.labels)
      names.labels[name] = required(implementation.labels, "field", {{}, name, location});
    for (const auto& [name, inner] : model.modules)
      names.modules[name] =
          restrict(required_module(implementation, name, location), *inner, location);
    for (const auto& [name, value] : model.values)
      names.values[name] = required_value(implementation, name, location);
    for (const std::string& library : model.libraries) {
      for (const auto& [name, entry] : world_.library_index(library)) {
        if (world_.has_established_value(library, name))
          names.values[name] = required_value(implementation, name, location);
      }
    }
    return names;
  }

  Checker& checker_;
  World& world_;
  TypeStore& store_;
  Scope& scope_;
  Conformance types_;
};

const Module* Checker::seal(const Module* module, const syntax::ModuleType& type,
                            bool hides_types) {
  return Sealer(*this).run(module, type, hides_types);
}

}  // namespace mlverify::frontend::types
