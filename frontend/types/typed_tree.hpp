#pragma once

// The program after type inference: names are resolved, modules are gone, and records, tuples and
// variants are all constructors. Nodes belong to the `World`.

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
  std::string outside = {};              ///< For an `external` outside the subset: the construct.
  bool is_total = false;                 ///< Applying this `external` cannot fail.
  std::vector<std::string> labels = {};  ///< Of the parameters of a library function.
  bool is_helper = false;                ///< The library has it, and OCaml does not.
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
  bool is_total = false;  ///< This `Unsupported` cannot fail or loop unless a part does.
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

/// Whether evaluating it only builds a value, so that its type may be generalised in full.
bool is_value(const Expr& expr);

/// Whether evaluating it evidently ends, raises nothing and changes nothing, even if it is outside
/// the subset.
bool is_harmless(const Expr& expr);

/// Whether the pattern matches every value of its type, judged without combining alternatives.
bool is_irrefutable(const Pattern& pattern);

/// The variables that the pattern binds, from left to right.
std::vector<const Binder*> binders_of(const Pattern& pattern);

/// The variables that the expression uses and does not bind, in order of first use.
std::vector<const Binder*> free_variables(const Expr& expr);

}  // namespace mlverify::frontend::types
