#pragma once

#include <optional>
#include <string>
#include <vector>

#include "frontend/types/world.hpp"

namespace mlverify::frontend::types {

/// The result of looking a name up. A name from a module whose contents are not known has no
/// meaning, but the construct that is to blame.
template <typename Meaning>
struct Found {
  Meaning meaning = {};
  std::string outside = {};
};

/// The names visible at one point. Look-ups throw `Refusal` for a name that is not bound.
class Scope {
 public:
  Scope(World& world, bool in_library);

  /// Shows a module's names for as long as it lives.
  class Layer {
   public:
    Layer(Scope& scope, const Module* module) : scope_(scope), size_(scope.layers_.size()) {
      scope.push(module);
    }
    ~Layer() { scope_.layers_.resize(size_); }
    Layer(const Layer&) = delete;
    Layer& operator=(const Layer&) = delete;

   private:
    Scope& scope_;
    std::size_t size_;
  };

  /// Lasts as long as the innermost `Layer`.
  void push(const Module* module) { layers_.push_back(module); }

  Found<ValueEntry> value(const syntax::Path& path);
  Found<const Declaration*> type(const syntax::Path& path);
  Found<const Constructor*> constructor(const syntax::Path& path);
  /// The records that have the label, latest first.
  Found<std::vector<const Constructor*>> records(const syntax::Path& label);
  Found<const syntax::ModuleType*> signature(const syntax::Path& path);
  const Module* module(const syntax::Path& path);

  std::optional<ValueEntry> try_value(const syntax::Path& path);
  std::optional<ValueEntry> value_in(const Module& module, const std::string& name);

 private:
  using Layers = std::vector<const Module*>;

  /// Where to look for the last part of the path, innermost last.
  const Layers& layers_for(const syntax::Path& path);
  const Module* submodule(const Layers& layers, const std::string& name, const Location& location);
  bool is_partly_known(const Layers& layers);
  template <typename Meaning>
  Found<Meaning> find(const syntax::Path& path, Module::Names<Meaning> Module::*names,
                      const char* noun);

  World& world_;
  bool in_library_;
  Layers layers_;
  Layers qualifier_;
};

}  // namespace mlverify::frontend::types
