#include "frontend/plan/assembly.hpp"

#include <algorithm>

namespace mlverify::frontend::plan {
namespace {

using types::Binder;
using types::Declaration;
using types::Module;

void add_types(const Module& module, std::vector<const Declaration*>& found) {
  for (const auto& [name, type] : module.types) found.push_back(type);
  for (const auto& [name, inner] : module.modules) {
    if (inner->libraries.empty()) add_types(*inner, found);
  }
}

}  // namespace

Assembly::Assembly(const Exercise& exercise, const ParsedFile& submission,
                   const std::optional<ParsedFile>& peer_file, const std::set<std::string>& loose)
    : exercise(exercise), submission(submission), grading{submission.text.source} {
  try {
    own = *checker.add_structure(submission.phrases);
  } catch (const Refusal& refusal) {
    throw ErrorInSubmission{refusal.diagnostic()};
  }
  own.libraries.clear();
  own.has_standard_modules = false;
  find_hidden_values();
  offer_declarations();
  reference = add_rival(exercise.reference, grading.reference);
  peer = add_rival(peer_file, grading.peer);
  for (const EntryName& name : exercise.compared) {
    types::Type* wanted = own_value(*reference, name.path)->type;
    require_type(required_value(own, submission, name.path, wanted), wanted, name.text, world);
  }
  for (const std::string& name : loose)
    own.values.at(name).type = world.store.variable(types::generic_level);
  add_specifications();
}

void Assembly::find_hidden_values() {
  for (const auto& [name, value] : own.values) {
    const Binder& binder = *value.binder;
    const auto visible = checker.scope().try_value({{}, name, {}});
    if (!visible || visible->binder == &binder || binder.definition == nullptr ||
        !is_in_submission(&binder) || !binder.prefix.empty())
      continue;
    hidden.push_back(&binder);
  }
}

/// The types of the graded functions go first, as a later declaration may have hidden them.
void Assembly::offer_declarations() {
  std::vector<const Declaration*> offered;
  for (const EntryName& name : exercise.compared) {
    const auto value = own_value(own, name.path);
    if (!value) continue;
    for (const types::Type* part : types::deep_parts_of(value->type)) {
      if (std::ranges::count(offered, part->declaration) == 0) offered.push_back(part->declaration);
    }
  }
  add_types(own, offered);
  std::erase_if(offered, [](const Declaration* type) {
    return type == nullptr || type->is_sealed || type->is_opaque;
  });
  checker.share_declarations(std::move(offered), own.exceptions);
}

const Module* Assembly::add_rival(const std::optional<ParsedFile>& file,
                                  std::shared_ptr<const Source>& source) {
  if (!file) return nullptr;
  source = file->text.source;
  checker.start_scope();
  return checker.add_structure(file->phrases);
}

void Assembly::add_specifications() {
  for (const auto* names : {&exercise.compared, &exercise.others}) {
    for (const EntryName& name : *names) import(name);
  }
  checker.start_scope(&own, &imported_);
  try {
    for (const ParsedFile& file : exercise.specifications)
      world.merge(specified_, *checker.add_structure(file.phrases));
  } catch (const Refusal& refusal) {
    throw ErrorInSpecification{refusal.diagnostic()};
  }
  for (const EntryName& name : exercise.others) {
    if (const auto property = own_value(specified_, name.path)) {
      chosen.insert(property->binder);
    } else {
      required_value(own, submission, name.path, nullptr);
    }
  }
}

void Assembly::import(const EntryName& name) {
  const auto value = own_value(own, name.path);
  if (!value) return;
  if (name.path.modules.empty()) {
    imported_.values[name.path.name] = *value;
  } else {
    imported_.modules[name.path.modules[0]] = own.modules.at(name.path.modules[0]);
  }
  grading.imports.push_back(name.path.modules.empty() ? name.text : name.path.modules[0]);
}

}  // namespace mlverify::frontend::plan
