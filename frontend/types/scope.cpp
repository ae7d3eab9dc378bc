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

/// Predefined types that only matter by being outside the subset.
std::string outside_type(const std::string& name) {
  if (name == "int32" || name == "int64" || name == "nativeint") return "boxed integers";
  if (name == "format" || name == "format4" || name == "format6") return "computed formats";
  if (name == "lazy_t") return "lazy values";
  return name == "bytes" ? "byte sequences" : "";
}

}  // namespace

Scope::Scope(World& world, bool in_library)
    : world_(world), in_library_(in_library), layers_{world.standard_module("Stdlib")} {}

const Module* Scope::submodule(const Layers& layers, const std::string& name,
                               const Location& location) {
  for (const Module* layer : backwards(layers)) {
    const auto found = layer->modules.find(name);
    if (found != layer->modules.end()) return found->second;
  }
  const bool sees_standard = layers.front() == layers_.front();
  if (const Module* standard = sees_standard ? world_.standard_module(name) : nullptr) {
    return standard;
  }
  if (const std::string outside = unknown_contents(layers); !outside.empty()) {
    return world_.unknown_module(outside);
  }
  if (!sees_standard && is_partly_known(layers))
    return world_.unknown_module("the contents of module " + name);
  std::vector<std::string> candidates = all_names(layers, &Module::modules);
  if (sees_standard) candidates.insert(candidates.end(), {"List", "Option", "String", "Printf"});
  const Diagnostic unbound{DiagnosticKind::Unbound, location, "Unbound module " + name,
                           spelling_hint(name, candidates)};
  // Unless it looks misspelt, it is presumably another file of the same project.
  if (!sees_standard || !unbound.hint.empty()) throw Refusal(unbound);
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
  if (!outside.empty()) return {{}, outside};
  if (path.modules.empty() || !is_partly_known(layers))
    refuse_unbound(noun, path, all_names(layers, names));
  return {{}, fmt::format("{}s such as {}", noun, full_name(path))};
}

std::optional<ValueEntry> Scope::value_in(const Module& module, const std::string& name) {
  if (const auto found = module.values.find(name); found != module.values.end()) {
    return found->second;
  }
  if (name.starts_with('_') && !in_library_) return std::nullopt;
  // Generated code reaches the library's private `_name` as `%name`, which no user can write.
  const bool is_generated = name.size() > 1 && name[0] == '%' && std::islower(name[1]) != 0;
  const std::string listed = is_generated ? "_" + name.substr(1) : name;
  for (const std::string& library : backwards(module.libraries)) {
    if (auto entry = world_.library_value(library, listed)) return entry;
  }
  return std::nullopt;
}

std::optional<ValueEntry> Scope::try_value(const syntax::Path& path) {
  const Layers& layers = layers_for(path);
  for (const Module* layer : backwards(layers)) {
    if (auto entry = value_in(*layer, path.name)) return entry;
  }
  return std::nullopt;
}

Found<ValueEntry> Scope::value(const syntax::Path& path) {
  if (const auto entry = try_value(path)) return {*entry};
  const Layers& layers = layers_for(path);
  if (const std::string outside = unknown_contents(layers); !outside.empty()) return {{}, outside};
  std::vector<std::string> candidates = all_names(layers, &Module::values);
  for (const Module* layer : layers) {
    for (const std::string& library : layer->libraries) {
      for (const auto& [name, text] : world_.library_index(library)) {
        if (!name.starts_with('_')) candidates.push_back(name);
      }
    }
  }
  const bool looks_misspelt = !spelling_hint(path.name, candidates).empty();
  if ((path.modules.empty() && looks_misspelt) || !is_partly_known(layers))
    refuse_unbound("value", path, candidates);
  return {{}, "functions such as " + full_name(path)};
}

/// A library file that defines `_rest` lists only a part of OCaml's module.
bool Scope::is_partly_known(const Layers& layers) {
  return std::ranges::any_of(layers, [&](const Module* layer) {
    return std::ranges::any_of(layer->libraries, [&](const std::string& library) {
      return world_.library_index(library).contains("_rest");
    });
  });
}

Found<const Declaration*> Scope::type(const syntax::Path& path) {
  try {
    return find(path, &Module::types, "type constructor");
  } catch (const Refusal&) {
    const bool is_standard = path.modules.size() == 1 && is_standard_module(path.modules[0]);
    const std::string outside =
        is_standard ? "types such as " + full_name(path) : outside_type(path.name);
    if (outside.empty()) throw;
    return {{}, outside};
  }
}

Found<const Constructor*> Scope::constructor(const syntax::Path& path) {
  return find(path, &Module::constructors, "constructor");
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
  return result;
}

Found<const syntax::ModuleType*> Scope::signature(const syntax::Path& path) {
  return find(path, &Module::signatures, "module type");
}

}  // namespace mlverify::frontend::types
