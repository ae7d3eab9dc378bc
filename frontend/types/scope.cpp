#include "frontend/types/scope.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>

#include "frontend/backwards.hpp"

namespace mlverify::frontend::types {
namespace {

std::string full_name(const syntax::Path& path) {
  return fmt::format("{}{}{}", fmt::join(path.modules, "."), path.modules.empty() ? "" : ".",
                     path.name);
}

/// The construct to blame if one of the layers might define any name.
std::string unknown_contents(const std::vector<const Module*>& layers) {
  for (const Module* layer : layers) {
    if (!layer->outside.empty()) return layer->outside;
  }
  return "";
}

template <typename Meaning>
std::vector<std::string> all_names(const std::vector<const Module*>& layers,
                                   Module::Names<Meaning> Module::*names) {
  std::vector<std::string> result;
  for (const Module* layer : layers) {
    for (const auto& [name, meaning] : layer->*names) result.push_back(name);
  }
  return result;
}

[[noreturn]] void refuse_unbound(const char* noun, const syntax::Path& path,
                                 const std::vector<std::string>& candidates) {
  refuse(DiagnosticKind::Unbound, path.location,
         fmt::format("Unbound {} {}", noun, full_name(path)), spelling_hint(path.name, candidates));
}

/// The construct to blame for a type that has no model.
std::string outside_type(const syntax::Path& path) {
  const std::string& name = path.name;
  if (name == "int32" || name == "int64" || name == "nativeint") return "boxed integers";
  if (name == "format" || name == "format4" || name == "format6") return "computed formats";
  return name == "bytes" ? "byte sequences" : "types such as " + full_name(path);
}

template <typename Meaning>
Found<Meaning> blamed_if_null(Found<Meaning> found, const std::string& construct) {
  if (found.meaning == nullptr && found.outside.empty()) found.outside = construct;
  return found;
}

}  // namespace

Scope::Scope(World& world, bool in_library) : world_(world), in_library_(in_library) {
  restart(nullptr);
}

void Scope::restart(const Module* below) {
  layers_ = {world_.predefined.names, world_.standard_module("Stdlib")};
  if (below != nullptr) layers_.insert(layers_.begin(), below);
}

const Module* Scope::module_in(const Module& module, const std::string& name) {
  if (const auto found = module.modules.find(name); found != module.modules.end())
    return found->second;
  return module.has_standard_modules && is_standard_module(name) ? world_.standard_module(name)
                                                                 : nullptr;
}

/// As in OCaml, a file hides a standard module, and all that the program defines or opens hides
/// both.
const Module* Scope::known_submodule(const Layers& layers, const std::string& name,
                                     const Location& location) {
  constexpr std::size_t standard_layers = 2;
  for (std::size_t count = layers.size(); count > 0; --count) {
    const Module& layer = *layers[count - 1];
    const Module* found = nullptr;
    if (surroundings_ != nullptr && &layers == &layers_ && count == standard_layers)
      found = surroundings_->module(name, location);
    if (surroundings_ != nullptr && !layer.folder.empty())
      found = surroundings_->module_under(layer.folder, name, location);
    if (found == nullptr) found = module_in(layer, name);
    if (found != nullptr) return found;
  }
  return nullptr;
}

const Module* Scope::submodule(const Layers& layers, const std::string& name,
                               const Location& location) {
  if (const Module* found = known_submodule(layers, name, location)) return found;
  if (is_recent_module(name) && std::ranges::any_of(layers, &Module::has_standard_modules))
    return world_.standard_module(name);
  if (const std::string outside = unknown_contents(layers); !outside.empty()) {
    return world_.unknown_module(outside, std::ranges::any_of(layers, &Module::applying_may_fail));
  }
  const bool is_first = &layers == &layers_;
  std::vector<std::string> candidates = all_names(layers, &Module::modules);
  std::erase_if(candidates, [](const std::string& other) { return other.starts_with('%'); });
  if (is_first) candidates.insert(candidates.end(), {"List", "Option", "String", "Printf"});
  const Diagnostic unbound{DiagnosticKind::Unbound, location, "Unbound module " + name,
                           spelling_hint(name, candidates)};
  // Unless it looks misspelt, it is presumably another file of the same project.
  if (!is_first || !unbound.hint.empty()) throw Refusal(unbound);
  world_.missing_code.push_back(unbound);
  return world_.unknown_module("the contents of module " + name);
}

const Scope::Layers& Scope::layers_for(const syntax::Path& path) {
  const Layers* layers = &layers_;
  for (const std::string& name : path.modules) {
    qualifier_ = {submodule(*layers, name, path.location)};
    layers = &qualifier_;
  }
  return *layers;
}

const Module* Scope::module(const syntax::Path& path) {
  return submodule(layers_for(path), path.name, path.location);
}

template <typename Meaning>
Found<Meaning> Scope::find(const syntax::Path& path, Module::Names<Meaning> Module::*names,
                           const char* noun) {
  const Layers& layers = layers_for(path);
  for (const Module* layer : backwards(layers)) {
    const auto found = (layer->*names).find(path.name);
    if (found != (layer->*names).end()) return {found->second};
  }
  const std::string outside = unknown_contents(layers);
  if (outside.empty()) refuse_unbound(noun, path, all_names(layers, names));
  return {{}, outside};
}

std::optional<ValueEntry> Scope::established_value(const Module& module, const std::string& name) {
  if (const auto found = module.values.find(name); found != module.values.end()) {
    return found->second;
  }
  // Generated code reaches the library's private `_name` as `%name`, which no user can write.
  const bool is_generated = name.size() > 1 && name[0] == '%' && std::islower(name[1]) != 0;
  const std::string listed = is_generated ? "_" + name.substr(1) : name;
  bool is_hidden_later = false;
  for (const std::string& library : backwards(module.libraries)) {
    if (is_generated || in_library_ || world_.has_established_value(library, name)) {
      std::optional<ValueEntry> entry = world_.library_value(library, listed);
      if (!entry) continue;
      entry->is_hidden_later = is_hidden_later;
      return entry;
    }
    is_hidden_later |= world_.has_recent_value(library, name);
  }
  return std::nullopt;
}

/// A value that OCaml 4.13 lacks hides nothing, so a program for that version keeps its meaning.
std::optional<ValueEntry> Scope::value_among(const Layers& layers, const std::string& name) {
  const std::string* recent = nullptr;
  for (const Module* layer : backwards(layers)) {
    if (std::optional<ValueEntry> entry = established_value(*layer, name)) {
      entry->is_hidden_later |= recent != nullptr;
      return entry;
    }
    for (const std::string& library : backwards(layer->libraries)) {
      if (recent == nullptr && world_.has_recent_value(library, name)) recent = &library;
    }
  }
  if (recent == nullptr) return std::nullopt;
  world_.recent_values.emplace(*recent, name);
  return world_.library_value(*recent, name);
}

std::optional<ValueEntry> Scope::value_in(const Module& module, const std::string& name) {
  return value_among({&module}, name);
}

std::optional<ValueEntry> Scope::try_value(const syntax::Path& path) {
  return value_among(layers_for(path), path.name);
}

Found<ValueEntry> Scope::value(const syntax::Path& path) {
  if (const auto entry = try_value(path)) {
    if (entry->is_hidden_later && !world_.name_hidden_later) {
      world_.name_hidden_later = Diagnostic{
          DiagnosticKind::Unsupported, path.location,
          fmt::format("What {} means here depends on the version of OCaml", full_name(path))};
    }
    if (world_.name_hidden_later && !world_.recent_values.empty()) {
      const auto& [library, name] = *world_.recent_values.begin();
      Diagnostic error = *world_.name_hidden_later;
      error.hint = fmt::format(
          "The program uses {}.{}, which OCaml 4.13 lacks, and in later versions an open or an "
          "include hides this name. Rename it.",
          library, name);
      throw Refusal(error);
    }
    return {*entry};
  }
  const Layers& layers = layers_for(path);
  if (const std::string outside = unknown_contents(layers); !outside.empty()) return {{}, outside};
  if (layers.back()->is_of_qcheck) return {{}, "functions of QCheck such as " + full_name(path)};
  std::vector<std::string> candidates = all_names(layers, &Module::values);
  for (const Module* layer : layers) {
    for (const std::string& library : layer->libraries) {
      for (const auto& [name, entry] : world_.library_index(library)) {
        if (!name.starts_with('_')) candidates.push_back(name);
      }
    }
  }
  refuse_unbound("value", path, candidates);
}

Found<const Declaration*> Scope::type(const syntax::Path& path) {
  const auto found = find(path, &Module::types, "type constructor");
  // This predefined type has its model in the library, which is read only when it is needed.
  if (found.meaning == nullptr && found.outside.empty() && path.name == "lazy_t")
    return {world_.standard_module("Lazy")->types.at("t")};
  return blamed_if_null(found, outside_type(path));
}

Found<const Constructor*> Scope::constructor(const syntax::Path& path) {
  return blamed_if_null(find(path, &Module::constructors, "constructor"),
                        "constructors such as " + full_name(path));
}

Found<const Constructor*> Scope::exception(const syntax::Path& path) {
  const Layers& layers = layers_for(path);
  const auto has_it = [&](const Module* layer) { return layer->exceptions.contains(path.name); };
  if (std::ranges::none_of(layers, has_it)) return constructor(path);
  return blamed_if_null(find(path, &Module::exceptions, "constructor"),
                        "constructors such as " + full_name(path));
}

Found<std::vector<const Constructor*>> Scope::records(const syntax::Path& label) {
  auto result = find(label, &Module::labels, "record field");
  result.meaning.clear();
  const Layers& layers = layers_for(label);
  for (const Module* layer : backwards(layers)) {
    const auto found = layer->labels.find(label.name);
    if (found == layer->labels.end()) continue;
    result.meaning.insert(result.meaning.end(), found->second.rbegin(), found->second.rend());
  }
  if (!result.meaning.empty() && result.meaning.front() == nullptr)
    return {{}, "record fields such as " + full_name(label)};
  std::erase(result.meaning, nullptr);
  return result;
}

Found<const Signature*> Scope::signature(const syntax::Path& path) {
  return find(path, &Module::signatures, "module type");
}

}  // namespace mlverify::frontend::types
