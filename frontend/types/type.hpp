#pragma once

// Types for Hindley-Milner inference: variables are unified in place, and generalised by level.

#include <cstddef>
#include <deque>
#include <limits>
#include <map>
#include <string>
#include <vector>

#include "frontend/source/source.hpp"

namespace mlverify::frontend::types {

struct Declaration;

/// The level of a quantified variable.
inline constexpr int generic_level = std::numeric_limits<int>::max();

struct Type {
  enum class Kind {
    Variable,
    Arrow,  ///< The arguments are the parameter and the result.
    Tuple,  ///< `unit` has no arguments.
    Named,
    Unknown,  ///< From a module or a construct outside the subset. Unifies with everything.
  };
  Kind kind = Kind::Variable;
  std::vector<Type*> arguments = {};
  const Declaration* declaration = nullptr;
  Type* link = nullptr;  ///< What a variable stands for, once that is known.
  int level = 0;         ///< Of a variable: the depth of the `let` that may generalise it.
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
  Type* arrow(Type* parameter, Type* result);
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
  void start_walk();
  void step();
  void unify_parts(Type* first, Type* second);
  void bind(Type* variable, Type* type);
  template <typename Visit>
  void for_each_variable(Type* type, const Visit& visit);
  Type* reveal(Type* type);
  void restrict_parts(Type* type, int level);
  template <typename Fresh>
  Type* copy(Type* type, Renaming& renaming, const Fresh& fresh);

  std::deque<Type> types_;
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

  std::map<const Type*, std::size_t> variables_;
  std::string text_;
};

}  // namespace mlverify::frontend::types
