// From inferred types to the core's.
#pragma once

#include <map>
#include <optional>
#include <tuple>
#include <vector>

#include "frontend/core/program.hpp"
#include "frontend/types/world.hpp"

namespace mlverify::frontend::lower {

using core::TypeId;

/// The core types that type variables stand for. A variable that is not here stands for `int`.
using Substitution = std::map<const types::Type*, TypeId>;

/// Makes the core's monomorphic types, one for each instance that the program uses.
class TypeTable {
 public:
  TypeTable(std::vector<core::Type>& types, const types::Predefined& predefined);

  const core::Type& operator[](TypeId type) const { return types_[type]; }

  /// Throws `Refusal` at `location` for a type outside the subset.
  TypeId instance(types::Type* type, const Substitution& substitution, const Location& location);
  /// Extends the substitution so that `type` becomes `target`.
  void match(types::Type* type, TypeId target, Substitution& substitution);

  TypeId tuple(const std::vector<TypeId>& components);
  /// Of the finite tables that stand for functions of a type.
  TypeId table(TypeId function);
  /// The type with the contents of each cell in its place.
  TypeId frozen(TypeId type);
  TypeId string() { return instance(predefined_.string_type, {}, {}); }

  [[nodiscard]] bool is_function(TypeId type) const {
    return types_[type].kind == core::TypeKind::Closure;
  }
  [[nodiscard]] TypeId parameter(TypeId function) const { return arguments_[function][0]; }
  /// What a function gives for so many arguments.
  [[nodiscard]] TypeId result(TypeId function, std::size_t arguments = 1) const;
  [[nodiscard]] std::vector<TypeId> parameters(TypeId function) const;
  /// Whether a value of the type can have a part of that kind, or be one.
  [[nodiscard]] bool contains(TypeId type, core::TypeKind kind) const;
  [[nodiscard]] bool contains(TypeId type, core::Notation notation) const;
  template <typename... Kinds>
  [[nodiscard]] bool contains_any(TypeId type, Kinds... kinds) const {
    return (contains(type, kinds) || ...);
  }
  [[nodiscard]] bool contains_channels(TypeId type) const;
  /// Whether assignments can make a value of the type a part of itself.
  [[nodiscard]] bool may_be_cyclic(TypeId type) const;

  /// An exception gets its number when it is first used. A tag that the type lacks has none.
  std::optional<std::size_t> index_of(const types::Constructor* constructor, TypeId type,
                                      const Location& location);
  [[nodiscard]] std::optional<std::size_t> index_of(const std::string& name, TypeId type) const;
  std::size_t add_closure(TypeId function, std::vector<TypeId> fields, std::size_t line = 0);
  /// Gives a value to each function type that the program has none of.
  void complete();

 private:
  /// Tuples and arrows have no declaration.
  using Key = std::tuple<core::TypeKind, const types::Declaration*, std::vector<TypeId>>;

  TypeId build(types::Type* type, const Substitution& substitution);
  TypeId build_named(const types::Declaration& declaration, const std::vector<TypeId>& arguments);
  core::Constructor build(const types::Constructor& constructor, const Substitution& substitution);
  TypeId build_variant(const types::Type& variant, const Substitution& substitution,
                       std::optional<TypeId> named = {});
  TypeId build_row_variable(types::Type* variable, const Substitution& substitution);
  TypeId add(const Key& key, std::string name);
  /// A type that has no key.
  TypeId add(core::Type type, std::size_t size = 1);
  [[nodiscard]] std::string operand_name(TypeId type) const;
  template <typename Test>
  [[nodiscard]] bool has_part(TypeId type, const Test& test) const;
  void require_finite_values(TypeId first_new) const;

  std::vector<core::Type>& types_;
  const types::Predefined& predefined_;
  std::map<Key, TypeId> known_;
  std::vector<std::vector<TypeId>> arguments_;
  std::vector<std::size_t> sizes_;
  std::map<const types::Constructor*, std::size_t> exceptions_;
  std::map<std::vector<std::pair<std::string, std::vector<TypeId>>>, TypeId> variants_;
  /// By variable, and by what the variables inside it stand for.
  std::map<std::pair<const types::Type*, Substitution>, TypeId> recursive_variants_;
  std::map<TypeId, TypeId> frozen_;
  Location place_;
  std::size_t depth_ = 0;
};

}  // namespace mlverify::frontend::lower
