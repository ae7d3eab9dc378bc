// Looking names up.
#pragma once

#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "frontend/types/world.hpp"

namespace mlverify::frontend::types {

/// The result of looking a name up. A name with no model, or from a module whose contents are not
/// known, has no meaning, but the construct that is to blame.
template <typename Meaning>
struct Found {
  Meaning meaning = {};
  std::string outside = {};
};

/// The modules that other files define.
class Surroundings {
 public:
  Surroundings() = default;
  Surroundings(const Surroundings&) = delete;
  Surroundings& operator=(const Surroundings&) = delete;
  virtual ~Surroundings() = default;

  /// What the name means at a place that does not define it. Both give null if no file does.
  virtual const Module* module(const std::string& name, const Location& use) = 0;
  virtual const Module* module_under(const std::string& folder, const std::string& name,
                                     const Location& use) = 0;
};

/// The names visible at one point. Look-ups throw `Refusal` for a name that is not bound.
class Scope {
 public:
  using Layers = std::vector<const Module*>;

  Scope(World& world, bool in_library);

  /// Shows a module's names, and those pushed after it, for as long as it lives.
  class Layer {
   public:
    explicit Layer(Scope& scope) : scope_(scope), size_(scope.layers_.size()) {}
    Layer(Scope& scope, const Module* module) : Layer(scope) { scope.push(module); }
    ~Layer() { scope_.layers_.resize(size_); }
    Layer(const Layer&) = delete;
    Layer& operator=(const Layer&) = delete;

   private:
    Scope& scope_;
    std::size_t size_;
  };

  /// Goes back to the names of an earlier point for as long as it lives.
  class Detour {
   public:
    Detour(Scope& scope, Layers layers)
        : scope_(scope), outer_(std::exchange(scope.layers_, std::move(layers))) {}
    ~Detour() { scope_.layers_ = std::move(outer_); }
    Detour(const Detour&) = delete;
    Detour& operator=(const Detour&) = delete;

   private:
    Scope& scope_;
    Layers outer_;
  };

  void set_surroundings(Surroundings& surroundings) { surroundings_ = &surroundings; }
  /// Leaves only the standard names, and under them those of `below`, which may be null.
  void restart(const Module* below);
  /// Lasts as long as the innermost `Layer`.
  void push(const Module* module) { layers_.push_back(module); }
  /// The names here, for a `Detour`. The layers must not change afterwards.
  Layers capture() {
    ++captures_;
    return layers_;
  }
  [[nodiscard]] std::size_t captures() const { return captures_; }

  Found<ValueEntry> value(const syntax::Path& path);
  Found<const Declaration*> type(const syntax::Path& path);
  Found<const Constructor*> constructor(const syntax::Path& path);
  Found<const Constructor*> exception(const syntax::Path& path);
  /// The records that have the label, latest first.
  Found<std::vector<const Constructor*>> records(const syntax::Path& label);
  Found<const Signature*> signature(const syntax::Path& path);
  const Module* module(const syntax::Path& path);

  std::optional<ValueEntry> try_value(const syntax::Path& path);
  std::optional<ValueEntry> value_in(const Module& module, const std::string& name);
  /// Null if there is none.
  const Module* module_in(const Module& module, const std::string& name);

 private:
  /// Where to look for the last part of the path, innermost last.
  const Layers& layers_for(const syntax::Path& path);
  const Module* submodule(const Layers& layers, const std::string& name, const Location& location);
  const Module* known_submodule(const Layers& layers, const std::string& name,
                                const Location& location);
  std::optional<ValueEntry> value_among(const Layers& layers, const std::string& name);
  std::optional<ValueEntry> established_value(const Module& module, const std::string& name);
  template <typename Meaning>
  Found<Meaning> find(const syntax::Path& path, Module::Names<Meaning> Module::*names,
                      const char* noun);

  World& world_;
  bool in_library_;
  Surroundings* surroundings_ = nullptr;
  Layers layers_;
  Layers qualifier_;
  std::size_t captures_ = 0;
};

}  // namespace mlverify::frontend::types
