#include "frontend/plan/exercise.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "frontend/lower/naming.hpp"
#include "frontend/syntax/parse.hpp"

namespace mlverify::frontend::plan {
namespace {

using types::Binder;
using types::Type;

EntryName entry_name(const std::string& text) {
  const syntax::ExprPtr name = syntax::parse_expression(read_source({"--entry", text}));
  const auto* variable = std::get_if<syntax::Variable>(&name->node);
  if (variable == nullptr)
    refuse(DiagnosticKind::Input, name->location, "An entry must be the name of a function");
  return {text, variable->path};
}

/// The functions that no other uses. The reference's own tests and `main` are no users.
std::vector<EntryName> default_entries(const types::Module& file, types::Checker& checker,
                                       types::World& world) {
  std::vector<const Binder*> functions;
  std::set<const Binder*> used;
  for (const types::Definition* definition : checker.phrases()) {
    for (const types::Clause& clause : definition->clauses) {
      const auto is_function = [&](const Binder* name) {
        return !clause.is_lemma && may_be_function(*name, world) &&
               !(name->name == "main" && gives_unit(name->type, world));
      };
      if (std::ranges::none_of(clause.binders, is_function)) continue;
      std::ranges::copy_if(clause.binders, std::back_inserter(functions), is_function);
      types::for_each_descendant(*clause.value, [&](const types::Expr& use) {
        if (use.binder != nullptr && use.binder->definition != definition) used.insert(use.binder);
      });
    }
  }
  std::vector<EntryName> entries;
  for (const Binder* function : functions) {
    EntryName name = entry_name(lower::name_as_expression(*function));
    const auto visible = own_value(file, name.path);
    if (!used.contains(function) && visible && visible->binder == function)
      entries.push_back(std::move(name));
  }
  return entries;
}

void sort_entries(const CompileRequest& request, Exercise& exercise) {
  types::World world;
  types::Checker checker(world);
  const types::Module& file = *checker.add_structure(exercise.reference->phrases);
  for (EntryName& name : std::exchange(exercise.others, {})) {
    const auto value = own_value(file, name.path);
    if (value ? !may_be_function(*value->binder, world) : exercise.specifications.empty()) {
      refuse(DiagnosticKind::Input, {},
             fmt::format("{} defines no function {}", request.reference->name, name.text));
    }
    (value ? exercise.compared : exercise.others).push_back(std::move(name));
  }
  if (exercise.compared.empty()) exercise.compared = default_entries(file, checker, world);
  if (exercise.compared.empty())
    refuse(DiagnosticKind::Input, {}, request.reference->name + " defines no function to compare");
}

bool has_weak_variable(Type* type) {
  return std::ranges::any_of(types::parts_of(type), [](const Type* part) {
    return part->kind == Type::Kind::Variable && part->level != types::generic_level;
  });
}

/// A variant or record type in `wanted` that the reference declares for itself.
const types::Declaration* unshared_type(Type* wanted, Type* given, types::World& world) {
  for (Type* part : types::parts_of(wanted)) {
    const types::Declaration* declared = world.store.head(part)->declaration;
    const auto is_it = [&](Type* other) {
      return world.store.head(other)->declaration == declared;
    };
    const auto standard = [&](const types::Module* names) {
      return names->types.contains(declared->name) && names->types.at(declared->name) == declared;
    };
    if (declared != nullptr && !declared->constructors.empty() && part->declaration == declared &&
        !standard(world.predefined.names) && !standard(world.standard_module("Stdlib")) &&
        std::ranges::none_of(types::parts_of(given), is_it))
      return declared;
  }
  return nullptr;
}

}  // namespace

ParsedFile parsed(const SourceFile& file) {
  const Location text = read_source(file);
  return {text, parse_file(text)};
}

Exercise read_exercise(const CompileRequest& request) {
  Exercise exercise;
  for (const SourceFile& file : request.specifications)
    exercise.specifications.push_back(parsed(file));
  for (const std::string& text : request.entries) exercise.others.push_back(entry_name(text));
  if (!request.reference) return exercise;
  exercise.reference = parsed(*request.reference);
  sort_entries(request, exercise);
  return exercise;
}

std::optional<types::ValueEntry> own_value(const types::Module& file, const syntax::Path& path) {
  const types::Module* module = &file;
  for (const std::string& name : path.modules) {
    if (!module->modules.contains(name)) return std::nullopt;
    module = module->modules.at(name);
  }
  const auto found = module->values.find(path.name);
  if (found == module->values.end() || !found->second.binder->location.in_user_code() ||
      found->second.binder->definition == nullptr)
    return std::nullopt;
  return found->second;
}

Misfit lack_of(const std::string& what, const std::string& name, const types::Module& file,
               const ParsedFile& submission) {
  Diagnostic lack{DiagnosticKind::Unbound, submission.phrases.back().location,
                  fmt::format("The submission does not define {}.", what)};
  lack.location.end = std::min<std::size_t>(lack.location.end,
                                            submission.text.text().find('\n', lack.location.begin));
  for (const auto& [other, value] : file.values) {
    if (!value.binder->location.in_user_code() || spelling_hint(name, {other}).empty()) continue;
    lack.location = value.binder->location;
    lack.hint = fmt::format("Should {} be called {}?", other, name);
  }
  return Misfit(lack);
}

types::ValueEntry required_value(const types::Module& file, const ParsedFile& submission,
                                 const syntax::Path& path, Type* wanted) {
  if (const auto value = own_value(file, path)) return *value;
  std::string what(path.location.text());
  if (wanted != nullptr) what += ", which must have type " + types::TypePrinter().print(wanted);
  throw lack_of(what, path.name, file, submission);
}

Type* instance_at(Type* scheme, Type* element, types::World& world) {
  Type* instance = world.store.instantiate(scheme, 1);
  for (Type* part : types::parts_of(instance)) {
    if (part->is_free()) world.store.unify(part, element);
  }
  return instance;
}

void require_type(const types::ValueEntry& given, Type* wanted, const std::string& name,
                  types::World& world) {
  Diagnostic error{
      DiagnosticKind::Type, given.binder->location,
      fmt::format("{} has type {}, but it must have type {}.", name,
                  types::TypePrinter().print(given.type), types::TypePrinter().print(wanted))};
  // What a partial application leaves open is fixed by its first use, which is ours.
  if (has_weak_variable(given.type)) wanted = instance_at(wanted, world.predefined.int_type, world);
  if (world.store.subsumes(given.type, wanted, 1)) return;
  if (const types::Declaration* type = unshared_type(wanted, given.type, world)) {
    error.hint = fmt::format(
        "No type of the submission has the constructors and fields that the exercise gives {}.",
        type->name);
  }
  throw Misfit(error);
}

}  // namespace mlverify::frontend::plan
