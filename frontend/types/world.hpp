#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "frontend/library/library.hpp"
#include "frontend/source/diagnostic.hpp"
#include "frontend/types/typed_tree.hpp"

namespace mlverify::frontend::types {

/// What a value's name stands for. A signature can narrow the type.
struct ValueEntry {
  const Binder* binder = nullptr;
  Type* type = nullptr;
};

/// The names that a module, or one layer of a scope, defines.
struct Module {
  template <typename Meaning>
  using Names = std::map<std::string, Meaning>;

  Names<ValueEntry> values;
  Names<const Declaration*> types;
  Names<const Constructor*> constructors;
  Names<std::vector<const Constructor*>> labels;  ///< All records with the label, latest last.
  Names<const Module*> modules;
  Names<const syntax::ModuleType*> signatures;
  std::vector<std::string>
      libraries;  ///< Library modules whose values it has besides, latest last.

  /// For a module whose contents are not known: the construct that puts it outside the subset.
  std::string outside;
  bool applying_may_fail = false;  ///< Of a functor.
};

/// The types and constructors that the language itself refers to.
struct Predefined {
  Type* int_type = nullptr;
  Type* char_type = nullptr;
  Type* bool_type = nullptr;
  Type* string_type = nullptr;
  Type* unit_type = nullptr;
  Type* exception_type = nullptr;

  const Module* string_constructors = nullptr;  ///< `End` and `Next`, for the library alone.
  const Constructor* assert_failure = nullptr;
  const Constructor* match_failure = nullptr;
  const Constructor* division_by_zero = nullptr;
  const Constructor* failure = nullptr;
  const Constructor* invalid_argument = nullptr;
};

/// Owns everything that type inference makes, for a program and the library it uses.
class World {
 public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;

  Expr* add(Expr expr) { return &exprs_.emplace_back(std::move(expr)); }
  Pattern* add(Pattern pattern) { return &patterns_.emplace_back(std::move(pattern)); }
  Binder* add(Binder binder) { return &binders_.emplace_back(std::move(binder)); }
  Definition* add(Definition definition) {
    return &definitions_.emplace_back(std::move(definition));
  }
  Declaration* add(Declaration type) { return &declarations_.emplace_back(std::move(type)); }
  Constructor* add(Constructor variant) { return &constructors_.emplace_back(std::move(variant)); }
  Module* add(Module module) { return &modules_.emplace_back(std::move(module)); }

  /// A module that comes with OCaml, or null.
  const Module* standard_module(const std::string& name);
  const Module* unknown_module(std::string construct);
  const LibraryIndex& library_index(const std::string& module);
  /// Types the definition on first use.
  std::optional<ValueEntry> library_value(const std::string& module, const std::string& name);
  /// Adds the names of `from` to `into`, hiding those that it has already.
  void merge(Module& into, const Module& from);

  TypeStore store;
  Predefined predefined;
  /// Every `assert` in the user's code, with the top-level name it is under.
  std::vector<std::pair<const Expr*, std::string>> assertions;
  /// Uses of code that is not at hand. Errors if anything is to be checked, and otherwise skipped.
  std::vector<Diagnostic> missing_code;
  std::vector<Location> directives;
  bool has_choices = false;  ///< Some code reads input or draws a random number.

 private:
  void predefine_types(Module& stdlib);
  void predefine_exceptions(Module& stdlib);

  std::deque<Expr> exprs_;
  std::deque<Pattern> patterns_;
  std::deque<Binder> binders_;
  std::deque<Definition> definitions_;
  std::deque<Declaration> declarations_;
  std::deque<Constructor> constructors_;
  std::deque<Module> modules_;
  std::map<std::string, const Module*> standard_modules_;
  std::map<std::string, LibraryIndex> library_indexes_;
  std::map<std::pair<std::string, std::string>, ValueEntry> library_values_;
};

/// "Floats are outside the subset that mlverify checks".
Diagnostic outside_subset(const Location& location, const std::string& construct);

}  // namespace mlverify::frontend::types
