// Lowering is partial evaluation: data is left to run time, as core terms, while a function is
// followed at compile time for as long as it is known which one it is.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "frontend/lower/emitter.hpp"
#include "frontend/lower/type_table.hpp"
#include "frontend/types/typed_tree.hpp"

namespace mlverify::frontend::lower {

/// Something that can be called.
struct Code {
  enum class Kind {
    Lambda,
    Constant,  ///< A polymorphic or top-level value, evaluated again wherever it is used.
    Primitive,
    Table,  ///< A function given to an entry. It captures its table.
  };
  Kind kind = Kind::Lambda;
  std::size_t id = 0;
  std::size_t arity = 1;
  const types::Expr* expr = nullptr;      ///< Of a `Lambda` or a `Constant`.
  const types::Binder* binder = nullptr;  ///< Its name, if it has one.
  /// Top-level names are not captured. Mutually recursive functions all capture the same.
  std::vector<const types::Binder*> captured = {};
  std::string owner = {};  ///< The enclosing top-level definition.

  [[nodiscard]] bool is_recursive() const {
    return binder != nullptr && binder->definition != nullptr && binder->definition->is_recursive;
  }
};

struct Closure;

/// A term or a known function: exactly one of the two is set.
struct Value {
  TermPtr term = {};
  std::shared_ptr<const Closure> closure = {};
};

using Values = std::vector<Value>;

struct Closure {
  const Code* code = nullptr;
  const Substitution* substitution = nullptr;  ///< Where the code was defined.
  Values captured = {};
  /// Of the code, before any argument. A `let`-bound name gets it at each use.
  std::optional<TypeId> type = {};
  Values arguments = {};             ///< Fewer than the arity.
  const types::Expr* use = nullptr;  ///< For a primitive that can fail: the place to blame.
};

inline Value known(Closure closure) {
  return {nullptr, std::make_shared<const Closure>(std::move(closure))};
}

/// Separates what is known of values from their run-time parts, the leaves. Two calls with the same
/// `shape` can share one specialised function, which takes the leaves as its parameters.
class Abstraction {
 public:
  struct Leaf {
    TermPtr term;
    std::string name;  ///< If a function captured it.
    bool is_captured = false;
  };

  /// The value with variable i in the place of leaf i.
  Value abstract(const Value& value);

  std::vector<Leaf> leaves;
  std::string shape;

 private:
  Value abstract_part(const Value& value, const std::string& name);

  std::map<std::pair<std::int64_t, TypeId>, std::size_t> captured_variables_;
};

/// The value with `leaves[i]` in the place of variable i.
Value substitute(const Value& abstracted, const std::vector<TermPtr>& leaves);

/// The nesting of known functions in a value, as text; a function that is not known is `*`.
std::string outline(const Value& value, const TypeTable& types);

}  // namespace mlverify::frontend::lower
