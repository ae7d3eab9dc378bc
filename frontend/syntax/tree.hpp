// The program as it is written. Operators are applications, and a function has one parameter.
#pragma once

#include <algorithm>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "frontend/source/source.hpp"

namespace mlverify::frontend::syntax {

/// How generated code names `Stdlib` and the predefined types, whatever a program defines.
inline constexpr std::string_view library_root = "%Stdlib";
inline constexpr std::string_view predefined_root = "%Predefined";

/// A name with the modules before it: `List.map`.
struct Path {
  std::vector<std::string> modules;
  std::string name;
  Location location;
};

struct Constant {
  enum class Kind { Int, Char, Bool, String };
  Kind kind = Kind::Int;
  std::int64_t number = 0;
  std::string bytes = {};
};

struct TypeExpr {
  enum class Kind {
    Variable,  ///< `path.name`, without the quote.
    Any,       ///< `_`, or a construct outside the subset that `path.name` names.
    Arrow,     ///< `path.name` is the parameter's label.
    Tuple,
    Named,
    Universal,  ///< `'a 'b. t`, with `t` as the argument.
    Variant,    ///< Its tags and the types that it includes. `path.name` is `<`, `>` or empty.
    Tag,        ///< `path.name`, with its backquote, of the argument if there is one.
  };
  Kind kind = Kind::Any;
  Path path;
  std::vector<TypeExpr> arguments = {};
};

struct Pattern {
  enum class Kind {
    Any,
    Variable,     ///< `path.name`.
    Constant,     ///< `constant`.
    Range,        ///< From `constant` to `last`.
    Tuple,        ///< Also `()`.
    List,         ///< `[a; b]`.
    Array,        ///< `[| a; b |]`.
    Tag,          ///< `path.name`, with its backquote, and at most one part.
    TagsOf,       ///< `#path`.
    Cons,         ///< `a :: b :: tail`.
    Constructor,  ///< `path`, with at most one part.
    Record,       ///< One part for each of `labels`.
    Or,
    Alias,        ///< The part, as `path.name`.
    Annotated,    ///< The part, of `type`.
    Open,         ///< The part, with module `path` opened.
    Exception,    ///< `exception p`.
    Unsupported,  ///< `path.name` says what it is. The parts still bind their variables.
  };
  Kind kind = Kind::Any;
  Location location;
  std::vector<Pattern> parts = {};
  Path path = {};
  Constant constant = {};
  std::int64_t last = 0;
  std::vector<Path> labels = {};
  std::shared_ptr<const TypeExpr> type = {};
};

struct Expr;
using ExprPtr = std::shared_ptr<const Expr>;
struct Item;

struct Variable {
  Path path;
};

struct Constructor {
  Path path;
  ExprPtr argument;  ///< May be null.
};

struct Tuple {
  std::vector<ExprPtr> components;
};

/// `[a; b]`, or with a tail `a :: b :: tail`.
struct List {
  std::vector<ExprPtr> elements;
  ExprPtr tail;
};

struct Array {
  std::vector<ExprPtr> elements;
};

/// Of a polymorphic variant.
struct Tag {
  std::string name;  ///< With its backquote.
  ExprPtr argument;  ///< May be null.
};

struct Record {
  ExprPtr base;  ///< Before `with`. May be null.
  std::vector<Path> labels;
  std::vector<ExprPtr> values;
};

struct Field {
  ExprPtr record;
  Path label;
};

/// `field <- value`.
struct Assign {
  Field field;
  ExprPtr value;
};

/// Here and in types, a label is `x` for `~x` and `?x` for `?x`.
struct Argument {
  ExprPtr value;
  std::string label = {};
};

inline std::string_view label_name(std::string_view label) {
  return label.substr(label.starts_with('?') ? 1 : 0);
}

inline bool has_labels(const std::vector<Argument>& arguments) {
  return !std::ranges::all_of(arguments, &std::string::empty, &Argument::label);
}

struct Apply {
  ExprPtr function;
  std::vector<Argument> arguments;
};

struct Case {
  Pattern pattern;
  ExprPtr guard;  ///< May be null.
  ExprPtr body;
};

struct Function {
  std::vector<Case> cases;
  std::string label = {};
  ExprPtr default_value = {};  ///< Of an optional parameter. May be null.
};

struct Match {
  ExprPtr subject;
  std::vector<Case> cases;
};

struct Try {
  ExprPtr body;
  std::vector<Case> handlers;
};

struct If {
  ExprPtr condition;
  ExprPtr then_branch;
  ExprPtr else_branch;  ///< May be null.
};

struct Sequence {
  std::vector<ExprPtr> steps;
};

/// `[@invariant claim]`.
struct Invariant {
  Location location;
  ExprPtr claim;
};

/// `while head do body done`, or with a counter `for counter = head to last do body done`.
struct Loop {
  ExprPtr head;
  ExprPtr body;
  std::optional<Pattern> counter = {};
  ExprPtr last = {};
  int step = 1;
  std::vector<Invariant> invariants = {};
};

/// `let ... in`, `let open ... in`, `let module ... in` or `let exception ... in`.
struct Let {
  std::shared_ptr<const Item> item;
  ExprPtr body;
};

struct Annotated {
  ExprPtr value;
  TypeExpr type;
  bool is_coercion = false;  ///< `(value :> type)`.
};

struct Assert {
  ExprPtr condition;
};

/// A construct outside the subset. Its parts are kept for their names and their assertions.
struct Unsupported {
  std::string construct;  ///< In the plural: "floats".
  std::vector<ExprPtr> parts = {};
  std::string type = {};  ///< The name of its type, if that is plain.
  bool is_total = false;  ///< It cannot fail or loop, unless one of its parts does.
};

struct Expr {
  Location location;
  std::variant<Constant, Variable, Constructor, Tuple, List, Array, Tag, Record, Field, Assign,
               Loop, Apply, Function, Match, Try, If, Sequence, Let, Annotated, Assert, Unsupported>
      node;
};

struct Binding {
  Pattern pattern;
  ExprPtr value;
  Location lemma_mark = {};  ///< Of its `[@lemma]`; else it has no source.
};

struct ValueDefinition {
  bool is_recursive = false;
  std::vector<Binding> bindings;
};

struct FieldDeclaration {
  Path label;
  TypeExpr type;
  bool is_mutable = false;
};

/// Also an item: the definition of an exception.
struct ConstructorDeclaration {
  Path name;
  std::vector<TypeExpr> arguments = {};
  std::vector<FieldDeclaration> fields = {};  ///< Of an inline record.
  bool is_generalised = false;                ///< As in a GADT.
  std::optional<Path> original = {};          ///< `exception E = Original`.
};

struct TypeDeclaration {
  Path name;
  std::vector<std::string> parameters = {};
  std::optional<TypeExpr> manifest = {};
  std::vector<ConstructorDeclaration> constructors = {};
  std::vector<FieldDeclaration> fields = {};
  bool is_private = false;
  Location location = {};
};

struct TypeDefinition {
  bool is_recursive = true;
  std::vector<TypeDeclaration> declarations;
};

/// `external` with its strings, or `val` in a signature.
struct ValueDeclaration {
  Path name;
  TypeExpr type;
  std::vector<std::string> strings = {};
};

/// `with type M.t = ...` or `with module M = N`.
struct Constraint {
  Path target;
  std::variant<TypeDeclaration, Path> meaning;
  bool is_destructive = false;  ///< Written with `:=`, so that the target leaves the signature.
};

struct ModuleExpr;

struct ModuleType {
  enum class Kind {
    Signature,
    Named,
    TypeOf,   ///< `module type of` the only part.
    Functor,  ///< Of `parameter`. The sides are its type and that of the result.
    Unsupported,
  };
  Kind kind = Kind::Unsupported;
  Path path = {};
  std::vector<Item> items;
  std::vector<ModuleExpr> parts;
  std::vector<Constraint> constraints = {};
  std::string parameter = {};  ///< Empty for `()`.
  std::vector<ModuleType> sides = {};
};

struct ModuleExpr {
  enum class Kind {
    Structure,
    Named,
    Constrained,  ///< The only part, with `type`.
    Functor,      ///< Of `parameter`, which has `type`. Its body is the only part.
    Application,  ///< Of the first part to the second.
    Unsupported,  ///< `path.name` says what.
  };
  Kind kind = Kind::Unsupported;
  Path path = {};
  std::vector<Item> items;
  std::vector<ModuleExpr> parts;
  ModuleType type;
  std::string parameter = {};  ///< Empty for `()`.
};

struct ModuleDefinition {
  std::string name;
  ModuleExpr module;
};

/// In a signature: `module M : ...`.
struct ModuleDeclaration {
  std::string name;
  ModuleType type;
};

struct ModuleTypeDefinition {
  std::string name;
  ModuleType type;
};

/// `open` or `include`.
struct Open {
  ModuleExpr module;
  bool is_include = false;
};

struct IncludeSignature {
  ModuleType type;
};

struct Evaluate {
  ExprPtr value;
};

/// A toplevel or line directive, which changes nothing. `#quit` extends to the end of the file.
struct Directive {
  /// Of `#use` and `#mod_use`. The next item then opens a module of unknown contents, and is to be
  /// replaced if the file is at hand.
  std::string file = {};
  bool makes_module = false;
};

/// A phrase of a structure or of a signature.
struct Item {
  Location location;
  std::variant<ValueDefinition, Evaluate, TypeDefinition, ConstructorDeclaration, ValueDeclaration,
               ModuleDefinition, ModuleDeclaration, ModuleTypeDefinition, Open, IncludeSignature,
               Directive>
      node;
};

using Structure = std::vector<Item>;

}  // namespace mlverify::frontend::syntax
