// The program after type inference: names are resolved, modules are gone, and records, tuples and
// variants are all constructors. Nodes belong to the `World`.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "frontend/syntax/tree.hpp"
#include "frontend/types/type.hpp"

namespace mlverify::frontend::types {

struct Expr;
struct Definition;

/// What the library declares `external`, and lowering implements.
enum class Primitive {
  Add,
  Subtract,
  Multiply,
  Divide,
  Remainder,
  Negate,
  Equal,
  NotEqual,
  Less,
  LessEqual,
  Greater,
  GreaterEqual,
  Compare,
  Same,  ///< `compare a b = 0`.
  Identical,
  NotIdentical,
  Not,
  And,
  Or,
  Apply,
  Pipe,
  Identity,
  Ignore,
  First,
  Second,
  Raise,
  Failwith,
  InvalidArg,
  Assume,
  Stop,
  SameMultiset,
  SameSet,
  Choose,
  ChooseBelow,
  Unspecified,  ///< Any integer. Its argument is the one that `ocaml` happens to give.
  Reference,
  Dereference,
  Assign,
  Increment,
  Decrement,
  SameKey,    ///< `Same`, on values that cannot change.
  Arbitrary,  ///< Any value, for a case that cannot arise.
  IsApart,    ///< Whether its first argument evidently cannot lead to the cells of its second.
  Unordered,  ///< Applies a function to unit, which must give no sign of the order of its steps.
  Refuse,     ///< Its argument, a literal, names a construct outside the subset.
  Printf,
  Fprintf,
  Sprintf,  ///< Gone after type inference.
};

/// One variable of the program.
struct Binder {
  std::string name;
  std::string prefix = {};  ///< The enclosing modules of a top-level name: `List.`.
  Type* type = nullptr;     ///< May have quantified variables.
  Location location = {};
  const Definition* definition = nullptr;  ///< If a `let` binds it.
  std::size_t clause = 0;                  ///< Indexes the clauses of `definition`.
  std::optional<Primitive> primitive = {};
  std::string outside = {};  ///< For an `external` outside the subset: the construct.
  bool is_total = false;     ///< Applying this `external` cannot fail.
  std::string library = {};  ///< The module of the library that has it at its top level, if any.
  bool is_loop = false;      ///< The function that a loop stands for. Each call is one round.
  bool is_helper = false;    ///< The library has it, and OCaml does not.

  [[nodiscard]] bool is_top_level() const;
};

struct Pattern {
  enum class Kind {
    Any,
    Bind,       ///< `binder`, and the part if this is an `as`.
    Range,      ///< Integers, characters or Booleans from `first` to `last`.
    String,     ///< `text`.
    Construct,  ///< `constructor`, which is null for a tuple, with one part for each field.
    Or,
    Unsupported,  ///< `text` names the construct.
  };
  Kind kind = Kind::Any;
  Type* type = nullptr;
  Location location = {};
  std::vector<const Pattern*> parts = {};
  const Binder* binder = nullptr;
  const Constructor* constructor = nullptr;
  std::int64_t first = 0;
  std::int64_t last = 0;
  std::string text = {};
};

struct Case {
  const Pattern* pattern = nullptr;
  const Expr* guard = nullptr;
  const Expr* body = nullptr;
};

struct Expr {
  enum class Kind {
    Number,     ///< `number`: an integer, a character or a Boolean.
    String,     ///< `text`.
    Variable,   ///< `binder`.
    Construct,  ///< `constructor`, which is null for a tuple, applied to the parts.
    List,       ///< The parts are the elements, and last the tail.
    Lambda,     ///< `cases`.
    Apply,      ///< The first part applied to the others.
    Let,        ///< `definition`, in the only part.
    Match,      ///< The only part against `cases`, or its exception against `handlers`.
    If,         ///< Three parts.
    Sequence,
    Assign,  ///< The second part to field `number` of the first.
    Coerce,  ///< The only part, at a type that may have more tags.
    Claim,   ///< Whether the only part, which must change nothing, gives true and does not raise.
    Scope,   ///< The only part, in which local exceptions are defined.
    Invariant,    ///< Like `Assert`, but no handler catches its failure.
    Assert,       ///< Of the only part; `assert false` has none.
    Unsupported,  ///< `text` names the construct.
  };
  Kind kind = Kind::Number;
  Type* type = nullptr;
  Location location = {};
  std::vector<const Expr*> parts = {};
  std::vector<Case> cases = {};
  std::vector<Case> handlers = {};
  const Binder* binder = nullptr;
  const Constructor* constructor = nullptr;
  const Definition* definition = nullptr;
  std::int64_t number = 0;
  std::string text = {};
  bool is_total = false;            ///< This `Unsupported` cannot fail or loop unless a part does.
  bool depends_on_version = false;  ///< OCaml 5 evaluates it at another time than 4.13.

  /// Other than `assert false`.
  [[nodiscard]] bool is_assertion() const {
    return kind == Kind::Invariant || (kind == Kind::Assert && !parts.empty());
  }
};

struct Clause {
  const Pattern* pattern = nullptr;
  const Expr* value = nullptr;
  std::vector<const Binder*> binders = {};
  bool is_polymorphic = false;
  bool is_lemma = false;

  /// `let f = fun ...`, which is all that a recursive definition contains.
  [[nodiscard]] bool is_function() const {
    return value->kind == Expr::Kind::Lambda && pattern->kind == Pattern::Kind::Bind &&
           pattern->parts.empty();
  }
};

/// `let ... and ...`. A top-level expression is `let _ = ...`.
struct Definition {
  Location location;
  std::vector<Clause> clauses = {};
  bool is_recursive = false;
  bool is_top_level = false;
};

inline bool Binder::is_top_level() const {
  return definition != nullptr && definition->is_top_level;
}

/// Of a variable that a `let` binds.
inline const Clause& clause_of(const Binder& binder) {
  return binder.definition->clauses[binder.clause];
}

/// Calls `visit` on the expressions directly inside this one.
template <typename Visit>
void for_each_child(const Expr& expr, const Visit& visit) {
  if (expr.definition != nullptr) {
    for (const Clause& clause : expr.definition->clauses) visit(*clause.value);
  }
  for (const Expr* part : expr.parts) visit(*part);
  for (const auto* cases : {&expr.cases, &expr.handlers}) {
    for (const Case& arm : *cases) {
      if (arm.guard != nullptr) visit(*arm.guard);
      visit(*arm.body);
    }
  }
}

/// Calls `visit` on this expression and on all inside it, outermost first.
template <typename Visit>
void for_each_descendant(const Expr& expr, const Visit& visit) {
  visit(expr);
  for_each_child(expr, [&](const Expr& child) { for_each_descendant(child, visit); });
}

template <typename Visit>
void for_each_descendant(const Definition& definition, const Visit& visit) {
  for (const Clause& clause : definition.clauses) for_each_descendant(*clause.value, visit);
}

/// Whether evaluating it only builds a value, so that its type may be generalised in full.
bool is_value(const Expr& expr);

/// Whether evaluating it evidently ends, raises nothing and changes nothing, even if it is outside
/// the subset.
bool is_harmless(const Expr& expr);

/// Whether it is harmless, and also makes and reads no cell, so that it may be evaluated again.
bool is_repeatable(const Expr& expr);

/// Whether evaluating it might fail, change something or never end.
bool has_effect(const Clause& clause, bool overflow_fails = false);
bool has_effect(const Definition& definition, bool overflow_fails = false);

/// Whether the expression itself, apart from what it contains and calls, can make a cell.
bool allocates(const Expr& expr);

bool reads_cells(const Pattern& pattern);

/// Whether a value of the type might have a cell in it, or a function that has.
bool may_hold_cells(Type* type);

/// Whether the pattern matches every value of its type, judged without combining alternatives.
bool is_irrefutable(const Pattern& pattern);

/// The variables that the pattern binds, from left to right.
std::vector<const Binder*> binders_of(const Pattern& pattern);

/// The variables that the expression uses and does not bind, in order of first use.
std::vector<const Binder*> free_variables(const Expr& expr);

}  // namespace mlverify::frontend::types
