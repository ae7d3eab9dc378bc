// Types for Hindley-Milner inference: variables are unified in place, and generalised by level.
#pragma once

#include <cstddef>
#include <deque>
#include <limits>
#include <map>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "frontend/source/source.hpp"

namespace mlverify::frontend::types {

struct Declaration;

/// The level of a quantified variable.
inline constexpr int generic_level = std::numeric_limits<int>::max();

/// The tags of a polymorphic variant type, in order of their names.
struct Row {
  struct Tag {
    std::string name;
    bool has_argument = false;
    bool is_required = true;  ///< If not, the type may yet turn out to lack it.
  };
  std::vector<Tag> tags = {};
  bool is_closed = true;  ///< It cannot turn out to have other tags.
};

struct Type {
  enum class Kind {
    Variable,
    Arrow,  ///< The arguments are the parameter and the result.
    Tuple,  ///< `unit` has no arguments.
    Named,
    Variant,  ///< Has a `row`.
    Unknown,  ///< From a module or a construct outside the subset. Unifies with everything.
  };
  Kind kind = Kind::Variable;
  std::vector<Type*> arguments = {};
  const Declaration* declaration = nullptr;
  Type* link = nullptr;         ///< What a variable stands for, once that is known.
  int level = 0;                ///< Of a variable: the depth of the `let` that may generalise it.
  std::string_view label = {};  ///< Of an arrow's parameter.
  /// With one argument for each tag, which is unit if it takes none. A variable with a row stands
  /// for any variant type that fits it, and is the only type that may contain itself.
  const Row* row = nullptr;

  [[nodiscard]] bool is_free() const { return kind == Kind::Variable && row == nullptr; }
  [[nodiscard]] bool has_optional_parameter() const { return label.starts_with('?'); }
};

/// Of a variant or an exception. A record has one too, with labels.
struct Constructor {
  std::string name;  ///< With its modules.
  const Declaration* owner = nullptr;
  std::size_t index = 0;
  std::vector<Type*> fields = {};  ///< Over the parameters of `owner`.
  std::vector<std::string> labels = {};
  std::string outside = {};  ///< The construct that puts it outside the subset, if any.
  /// Of an exception as a signature shows it: the one that the module defines.
  const Constructor* original = nullptr;
  std::set<std::size_t> mutable_fields = {};
};

struct Declaration {
  std::string name;  ///< With its modules.
  std::vector<Type*> parameters = {};
  Type* manifest = nullptr;  ///< What an alias stands for, or what implements a signature's type.
  bool hides_manifest = false;  ///< To the type checker, it differs from its manifest.
  bool is_sealed = false;       ///< It is abstract or private: only its module makes its values.
  bool is_private = false;
  std::vector<const Constructor*> constructors = {};
  bool is_covariant = true;  ///< In all its parameters.
  std::string outside = {};  ///< The construct that puts it outside the subset, if any.

  /// Of the library, whose model is not OCaml's representation: values cannot be compared.
  bool is_opaque = false;
  bool is_array = false;   ///< A record whose one mutable field is the list of the elements.
  bool is_cyclic = false;  ///< An alias for a polymorphic variant that contains itself.

  /// The first along its manifests, itself included, that has constructors. May be null.
  [[nodiscard]] const Declaration* representation() const;
  /// Whether it reads `type 'a t = [] | (::) of 'a * 'a t`.
  [[nodiscard]] bool is_list() const;
  [[nodiscard]] bool is_record() const {
    return constructors.size() == 1 && !constructors.front()->labels.empty();
  }
};

/// The end of a chain of links.
Type* resolve(Type* type);

/// The type and those in it, each once, not looking into aliases.
std::vector<Type*> parts_of(Type* type);
/// With those of the manifests and fields of the types that it names, and so on.
std::vector<Type*> deep_parts_of(Type* type);

/// The number of arrows written in the type, not looking into aliases.
std::size_t arity_of(Type* type);

/// Why two types do not unify: the innermost parts that differ.
struct Clash {
  Type* first;
  Type* second;
  bool is_cycle;
};

/// Owns all types, and keeps the work done on them within the limits.
class TypeStore {
 public:
  /// Where a type that passes a limit is reported.
  void set_place(const Location& place) { place_ = place; }

  Type* variable(int level);
  Type* arrow(Type* parameter, Type* result, std::string_view label = {});
  /// The tags may be in any order. It is a variable unless the row leaves no choice.
  Type* variant(const Row& row, const std::vector<Type*>& arguments, int level);
  /// If the type is a variable with a row, it gets no further tags.
  void close_row(Type* type);
  Type* tuple(std::vector<Type*> components);
  Type* named(const Declaration* declaration, std::vector<Type*> arguments = {});
  Type* unknown(const Declaration* reason);

  /// Follows links and aliases until the outermost constructor shows.
  Type* head(Type* type);
  /// Throws `Clash`.
  void unify(Type* first, Type* second);

  /// Quantifies the variables deeper than `level`, and tells whether there were any.
  bool generalise(Type* type, int level);
  /// OCaml's relaxed value restriction: only covariant variables may be generalised afterwards.
  void restrict_to_covariant(Type* type, int level);
  Type* instantiate(Type* scheme, int level);
  /// A field or a manifest of `instance`'s declaration, at the arguments of `instance`.
  Type* specialise(Type* body, const Type* instance);
  /// The type with each `private t` in it read as `t`.
  Type* without_privacy(Type* type);
  /// Whether every instance of `specific` is an instance of `general`.
  bool subsumes(Type* general, Type* specific, int level);

 private:
  using Renaming = std::map<const Type*, Type*>;

  Type* make(Type type);
  Type* with_arguments(const Type& type, std::vector<Type*> arguments);
  void unify_rows(Type* first, Type* second);
  void start_walk();
  void step();
  void unify_parts(Type* first, Type* second);
  void bind(Type* variable, Type* type);
  template <typename Visit>
  void for_each_variable(Type* type, const Visit& visit);
  Type* reveal(Type* type);
  static bool occurs(const Type* variable, Type* type);
  void restrict_parts(Type* type, int level);
  template <typename Fresh>
  Type* copy(Type* type, Renaming& renaming, const Fresh& fresh);

  std::deque<Type> types_;
  std::deque<Row> rows_;
  std::set<std::string, std::less<>> labels_;
  std::deque<Declaration> rigid_variables_;
  Location place_;
  std::size_t steps_ = 0;
  std::size_t walk_start_ = 0;
};

/// Prints types in OCaml's syntax, with the same names for the same variables.
class TypePrinter {
 public:
  std::string print(Type* type);

 private:
  void append(Type* type, int precedence);
  void append_row(const Type& type);

  std::map<const Type*, std::size_t> variables_;
  std::set<const Type*> open_rows_;
  std::string text_;
};

}  // namespace mlverify::frontend::types
