// Modules, the predefined types, and the library as far as the program has used it.
#pragma once

#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "frontend/library/library.hpp"
#include "frontend/source/diagnostic.hpp"
#include "frontend/types/typed_tree.hpp"

namespace mlverify::frontend::types {

using syntax::library_root;
using syntax::predefined_root;

/// What a value's name stands for. A signature can narrow the type.
struct ValueEntry {
  const Binder* binder = nullptr;
  Type* type = nullptr;
  /// In an OCaml after 4.13, the name would stand for a value of an opened library module.
  bool is_hidden_later = false;
};

struct Module;

/// A named module type, with the scope in which it was written.
struct Signature {
  const syntax::ModuleType* type = nullptr;
  std::vector<const Module*> scope;
};

/// A functor of the program, with the scope in which it was written, or one of the library; or
/// another functor under a signature, with the scope of that.
struct Functor {
  const syntax::ModuleExpr* definition = nullptr;
  std::vector<const Module*> scope = {};
  std::string library = {};
  const Module* constrained = nullptr;
  const syntax::ModuleType* signature = nullptr;
};

/// The names that a module, or one layer of a scope, defines. A null type, constructor, record or
/// signature is one of OCaml's library that has no model.
struct Module {
  template <typename Meaning>
  using Names = std::map<std::string, Meaning>;

  Names<ValueEntry> values;
  Names<const Declaration*> types;
  Names<const Constructor*> constructors;
  Names<const Constructor*> exceptions;  ///< Also those that a variant's constructor hides.
  Names<std::vector<const Constructor*>> labels;  ///< All records with the label, latest last.
  Names<const Module*> modules;
  Names<const Signature*> signatures;
  /// Library modules whose values it has besides, latest last.
  std::vector<std::string> libraries;
  bool has_standard_modules = false;  ///< It includes `Stdlib`, and so has `List` and the others.

  /// For a module whose contents are not known: the construct that puts it outside the subset.
  std::string outside;
  const Functor* functor = nullptr;
  bool applying_may_fail = false;  ///< It is, or it contains, a functor whose body might fail.
  std::string folder = {};         ///< Of a dune library: the files there are its modules.
  bool is_of_qcheck = false;       ///< A name that it lacks may be of another version.
};

/// The types and constructors that the language itself refers to.
struct Predefined {
  Type* int_type = nullptr;
  Type* char_type = nullptr;
  Type* bool_type = nullptr;
  Type* string_type = nullptr;
  Type* unit_type = nullptr;
  Type* exception_type = nullptr;
  Type* channel_type = nullptr;
  const Declaration* list = nullptr;
  const Declaration* option = nullptr;
  const Declaration* array = nullptr;
  const Declaration* reference = nullptr;
  const Declaration* tags = nullptr;  ///< Owns the constructors that stand for tags.

  const Module* names = nullptr;  ///< `int`, `Some`, `assume` and all else that is not in `Stdlib`.
  const Module* library_names = nullptr;  ///< What strings, arrays and channels are made of.
  const Constructor* assert_failure = nullptr;
  const Constructor* match_failure = nullptr;
  const Constructor* division_by_zero = nullptr;
  const Constructor* failure = nullptr;
  const Constructor* invalid_argument = nullptr;
  const Constructor* stack_overflow = nullptr;
  // No program can name these, and no handler catches them.
  const Constructor* invariant_failure = nullptr;
  const Constructor* exit_call = nullptr;
  const Constructor* overflow = nullptr;
};

/// A module of the library, or an application of one of its functors.
struct LibraryModule {
  std::string prefix;
  std::vector<const Module*> scope = {};  ///< What its definitions see, besides `Stdlib`.
};

/// An `[@invariant]`, with the loop that it is on.
struct StatedInvariant {
  const Expr* check = nullptr;
  const syntax::Invariant* written = nullptr;
  const syntax::Loop* loop = nullptr;
};

/// The library file that models QCheck, and so the `Binder::library` of its values.
inline constexpr const char* qcheck_library = "QCheck";

/// `QCheck.Test.make generator law`. In the typed tree it is an `Unsupported` with those two parts.
struct WrittenTest {
  Location location;
  std::optional<std::string> name;  ///< If it is a literal.
  Location generator;
  Location law;
  std::vector<const syntax::Item*> local_items;  ///< Of the `let`s around it, outermost first.
  std::string owner;                             ///< The top-level name that it is under.
};

/// Owns everything that type inference makes, for a program and the library it uses.
class World {
 public:
  World();
  World(const World&) = delete;
  World& operator=(const World&) = delete;

  template <typename Node>
  Node* add(Node node) {
    return &std::get<std::deque<Node>>(nodes_).emplace_back(std::move(node));
  }

  /// A use of a variable, at an instance of its type.
  const Expr* use(const Binder* binder, Type* type, const Location& location);
  const Expr* let(const Definition* definition, const Expr* body, const Location& location);
  /// A pattern that binds a new variable.
  const Pattern* fresh_variable(std::string name, Type* type, const Location& location = {});

  /// The constructor that stands for a tag, in every variant type that has it.
  const Constructor* tag(const std::string& name);
  /// A module that comes with OCaml.
  const Module* standard_module(const std::string& name);
  /// One of the modules of QCheck and its runners, or null.
  const Module* qcheck_module(const std::string& name);
  /// The model of QCheck, with its private names. Null unless the program uses it.
  [[nodiscard]] const Module* qcheck_model() const { return qcheck_model_; }
  const Module* unknown_module(std::string construct, bool applying_may_fail = false);
  /// `Set.Make` or `Map.Make`, on a module whose `compare` is the standard one or its opposite.
  const Module* apply_library_functor(const std::string& functor, const Module* argument,
                                      bool is_ascending, const std::string& prefix);
  [[nodiscard]] const LibraryModule& library_module(const std::string& name) const {
    return library_modules_.at(name);
  }
  const LibraryIndex& library_index(const std::string& module);
  /// Whether OCaml 4.13's module has such a value.
  bool has_established_value(const std::string& module, const std::string& name);
  /// Whether only later versions have it.
  bool has_recent_value(const std::string& module, const std::string& name);
  /// Types the definition on first use.
  std::optional<ValueEntry> library_value(const std::string& module, const std::string& name);
  /// Adds the names of `from` to `into`, hiding those that it has already.
  void merge(Module& into, const Module& from);

  TypeStore store;
  Predefined predefined;
  /// Every `assert` in the user's code, with the top-level name it is under.
  std::vector<std::pair<const Expr*, std::string>> assertions;
  std::vector<StatedInvariant> invariants;
  /// Uses of code that is not at hand. Errors if anything is to be checked, and otherwise skipped.
  std::vector<Diagnostic> missing_code;
  std::vector<Location> directives;
  std::map<const Expr*, WrittenTest> tests;  ///< By their laws.
  std::vector<Location> other_tests;         ///< Where tests are made in any other way.
  std::vector<Location> opened_frameworks;   ///< Each `open Alcotest` and the like.
  /// The values that the program uses and OCaml 4.13 lacks, by module and name.
  std::set<std::pair<std::string, std::string>> recent_values;
  /// The first name that such a value would hide in a later OCaml.
  std::optional<Diagnostic> name_hidden_later;
  bool has_choices = false;  ///< Some code reads input or draws a random number.
  bool has_cells = false;    ///< Some code makes or changes a mutable value.
  bool has_exit = false;

 private:
  Declaration* declare(Module& module, const std::string& name, int arity,
                       const std::string& outside = "");
  void add_constructor(Module& module, Declaration* owner, const std::string& name,
                       std::vector<Type*> fields);
  void predefine_types(Module& names);
  void define_standard_types(Module& stdlib);
  void define_standard_exceptions(Module& stdlib);
  Module* start_library_module(const std::string& name, const std::string& prefix);
  void add_declarations(const std::string& name, Module& module);
  const Module* shown_to_programs(const Module& model, const std::string& name);

  template <typename... Nodes>
  using Arenas = std::tuple<std::deque<Nodes>...>;

  const Module* qcheck_model_ = nullptr;
  Arenas<Expr, Pattern, Binder, Definition, Declaration, Constructor, Module, Signature, Functor,
         syntax::Structure>
      nodes_;
  std::map<std::string, const Constructor*> tags_;
  std::map<std::string, const Module*> standard_modules_;
  std::map<std::string, LibraryModule> library_modules_;
  std::map<std::pair<std::string, const Module*>, const Module*> applied_functors_;
  std::map<std::string, LibraryIndex> library_indexes_;
  std::map<std::pair<std::string, std::string>, ValueEntry> library_values_;
};

/// `Left`, of `Either.Left`.
std::string unqualified(const std::string& name);

}  // namespace mlverify::frontend::types
