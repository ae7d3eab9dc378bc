// The core language: monomorphic, first-order, with every effect in evaluation order.
//
// A `Term` is pure and total. An `Expr` may call, branch, raise or never return. Its outcome is a
// value, or an exception together with the site that first raised it.
#pragma once

#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "frontend/source/source.hpp"

namespace mlverify::frontend::core {

using TypeId = std::size_t;      ///< Indexes `Program::types`.
using FunctionId = std::size_t;  ///< Indexes `Program::functions`.
using SiteId = std::size_t;      ///< Indexes `Program::sites`.
using VariableId = std::size_t;  ///< Indexes `Function::variables`.

/// `Int` and `Char` are integers and `Bool` is Boolean. Every other kind is an algebraic datatype
/// that has a finite value, and the kind only says how to print it.
enum class TypeKind {
  Int,
  Char,  ///< Entries assume that their characters are in 0..255.
  Bool,
  Tuple,      ///< One constructor. `unit` is the tuple with no fields.
  Record,     ///< One constructor, with labels.
  Variant,    ///< Includes `option` and `result`.
  List,       ///< Constructors `nil` and `cons` (head, tail).
  String,     ///< Shaped like a list of `Char`.
  Exception,  ///< `Assert_failure` and `Match_failure` have no fields here.
  Closure,    ///< A function value: one constructor for each piece of code.
  Table,      ///< A function given to an entry: 0 is (default), 1 is (key, result, other rows).
  Cell,       ///< What a mutable field is. Its one field is the contents: see `Access`.
};

/// The records that OCaml has a syntax of its own for, or none at all.
enum class Notation {
  Plain,
  Reference,
  Array,   ///< Its field is the list of the elements.
  Opaque,  ///< A type of the library. Its label says what it is, such as `stack`.
};

struct Constructor {
  std::string name;  ///< As the program writes it at its end, such as `Login.Waiting`.
  std::vector<TypeId> fields;
  std::vector<std::string> labels = {};  ///< Of a record, also one inside a constructor.
  std::size_t line = 0;  ///< Of a closure: where its code stands, if that is the user's.
};

struct Type {
  TypeKind kind = TypeKind::Int;
  std::string name;  ///< In OCaml's syntax, such as `(int * bool) list`. Not always unique.
  std::vector<Constructor> constructors = {};
  std::size_t curried_arguments = 0;  ///< Of a `Table`; several make the key a tuple.
  Notation notation = Notation::Plain;

  [[nodiscard]] bool is_integer() const { return kind == TypeKind::Int || kind == TypeKind::Char; }
  [[nodiscard]] bool is_datatype() const { return !is_integer() && kind != TypeKind::Bool; }
  /// Whether lowering gives it more constructors as it goes.
  [[nodiscard]] bool is_open() const {
    return kind == TypeKind::Closure || kind == TypeKind::Exception;
  }
};

inline constexpr TypeId int_type = 0;
inline constexpr TypeId bool_type = 1;
inline constexpr TypeId char_type = 2;
inline constexpr TypeId unit_type = 3;
inline constexpr TypeId exception_type = 4;
inline constexpr std::size_t nil = 0;
inline constexpr std::size_t cons = 1;

enum class Operator {
  Variable,   ///< `number` is a VariableId.
  Literal,    ///< `number` is the integer, the character's code, or 0 and 1 for false and true.
  Construct,  ///< `number` indexes the constructors of `type`; the operands are the fields.
  Add,
  Subtract,
  Multiply,
  Divide,     ///< Truncates toward zero. Only reached with a divisor other than zero.
  Remainder,  ///< Has the sign of the dividend. Likewise guarded.
  Negate,
  Less,       ///< On integers and characters.
  LessEqual,  ///< On integers and characters.
  Equal,      ///< Structural, on two terms of one type. `<>` is `Not` of it.
  Not,
  And,
  Or,
  SameMultiset,  ///< `eq_as_multiset`, on two lists.
  SameSet,       ///< `eq_as_set`, on two lists.
  Fits,          ///< Whether its operand, an arithmetic operation, is within OCaml's integers.
  Identical,     ///< `==` on equal data. Only the `in_practice` of a `Choose` can have it.
};

struct Term;
using TermPtr = std::shared_ptr<const Term>;

/// A list literal is a chain of `cons` as deep as it is long: see `limits::stack_bytes`.
struct Term {
  Operator op = Operator::Literal;
  TypeId type = int_type;
  std::int64_t number = 0;
  std::vector<TermPtr> operands = {};
};

/// Branches share subexpressions (the arm of a `match` reached in several ways), so one variable
/// may be bound in several places, but only once on each path.
struct Expr;
using ExprPtr = std::shared_ptr<const Expr>;

struct Return {
  TermPtr value;
};

struct Binding {
  VariableId variable = 0;
  ExprPtr value;
};

/// Evaluates the bindings from first to last, then the body.
struct Let {
  std::vector<Binding> bindings;
  ExprPtr body;
};

struct Call {
  FunctionId function = 0;
  std::vector<TermPtr> arguments;
  Location location;
  std::vector<VariableId> outputs = {};  ///< They are given the callee's `Function::outputs`.
};

struct If {
  TermPtr condition;
  ExprPtr then_branch;
  ExprPtr else_branch;
};

struct Arm {
  std::size_t constructor = 0;
  std::vector<VariableId> fields;
  ExprPtr body;
};

/// Takes apart a value of a datatype. The arms have different constructors.
struct Case {
  TermPtr subject;
  std::vector<Arm> arms;
  ExprPtr otherwise;  ///< For all other constructors. Null if the arms cover the type.
};

/// Gives unit if the condition holds, and otherwise raises `exception` at `site`.
struct Assert {
  SiteId site = 0;
  TermPtr condition;
  TermPtr exception;
  std::vector<TermPtr> sides;  ///< For reports: both operands, if the source has a comparison.
};

struct Raise {
  SiteId site = 0;
  TermPtr exception;
};

/// Runs `on_value` or `on_exception` with the outcome of `body`; neither of them is protected.
struct Try {
  ExprPtr body;
  VariableId value = 0;
  ExprPtr on_value;
  VariableId exception = 0;
  ExprPtr on_exception;
};

/// No handler matched: passes on what the `Try` that bound `exception` caught, with its site.
struct Reraise {
  VariableId exception = 0;
};

/// Ends the run with no result and no failure: a false `assume`, or `exit`. No `Try` sees it.
struct Stop {
  bool is_possible = false;  ///< If not, it only fills a case that no run gets to.
};

/// Any integer; or with a bound, which is positive, any in 0 .. bound - 1.
struct Choose {
  TermPtr bound;
  /// For a result that OCaml leaves unspecified, or has changed: what `ocaml` 4.13 gives. A proof
  /// must hold for any integer, and a failing run must use this one.
  TermPtr in_practice = {};
};

/// All that can be done with a cell. Terms never build, open or compare one.
struct Access {
  enum class Kind {
    Allocate,  ///< Gives a new cell that holds the operand.
    Read,
    Write,    ///< The second operand into the first.
    Compare,  ///< Whether two cells are the same.
  };
  Kind kind = Kind::Read;
  std::vector<TermPtr> operands;
  std::string assignment = {};  ///< For traces, if the user wrote it: `count :=`, `q.size <-`.
};

struct Expr {
  TypeId type = unit_type;
  std::variant<Return, Let, Call, If, Case, Assert, Raise, Try, Reraise, Stop, Choose, Access> node;
};

struct Variable {
  std::string name;  ///< Empty for a temporary. Not unique.
  TypeId type = int_type;
};

/// What the source calls a parameter, and the components if its pattern is a tuple.
struct ParameterName {
  std::string name;  ///< Made up if the source has none. Unique within the function.
  std::vector<ParameterName> components = {};
};

/// What the parameters of a `for` loop are called that have no name in the source.
inline constexpr const char* unnamed_counter = "counter'";
inline constexpr const char* last_count = "last'";

struct Parameter {
  ParameterName name;
  bool captured = false;  ///< A free variable of a local function or of a function argument.
  /// The OCaml for it, if that is not its name: `!acc` for a part of a mutable value, or nothing.
  std::optional<std::string> expression = {};
};

enum class Origin {
  User,       ///< A top-level or local function of the program, or a top-level constant.
  Library,    ///< A function of the standard library.
  Generated,  ///< An entry, a comparison, the `apply` of a closure type, and the like.
};

/// Literal text, or the place of a parameter.
using CallPiece = std::variant<std::string, std::size_t>;

struct Function {
  std::string name;  ///< Such as `List.map`. All specialised copies share it.
  Origin origin = Origin::Generated;
  bool is_local = false;
  bool is_helper = false;  ///< Of our library alone: no program can name it.
  Location location;
  std::vector<Parameter> parameters;  ///< Parameter i is variable i.
  std::vector<Variable> variables;
  TypeId result = unit_type;
  ExprPtr body;
  std::vector<CallPiece> call_syntax;  ///< See `format_call`.
  bool is_loop = false;  ///< Generated from a loop. Each call is a round; it ends by the next one.

  /// Only once cells are resolved into variables, which may then be bound again: those whose last
  /// values the caller gets besides the result. It gets the first `changed_cells` of them after an
  /// exception too.
  std::vector<VariableId> outputs = {};
  std::size_t changed_cells = 0;
  /// If runs must end: where this function of the user's is blamed for one that does not.
  std::optional<SiteId> recursion_site = {};

  // These cover the functions it calls too, and err on the side of "may".
  std::vector<SiteId> escaping_sites;  ///< Sorted. Empty if the function never raises.
  bool may_choose = false;             ///< If not, equal arguments give equal runs.
  bool may_stop = false;
};

enum class SiteKind {
  Assert,
  AssertFalse,
  Match,     ///< A `match`, `function` or `let` with a missing case.
  Division,  ///< `/` or `mod` by zero.
  Raise,     ///< `raise`, `failwith`, `invalid_arg`, or comparing functions.
  // No handler catches a failure of the kinds below.
  Exit,       ///< With `Demands::total`.
  Overflow,   ///< With `Demands::overflow`.
  Recursion,  ///< With `Demands::total`: a function or a loop that might not end.
  Result,     ///< A submission's function, where it must agree with the reference's.
  Interface,  ///< A submission's function, where it is missing or has the wrong type.
};

/// A place in the source that can raise. Specialised copies share their sites.
struct Site {
  SiteKind kind = SiteKind::Assert;
  Location location;      ///< In library code unless `location.in_user_code()`.
  std::string function;   ///< The enclosing top-level definition, such as `List.hd`, or empty.
  bool in_core = false;   ///< False for an assertion in code that no entry and no survey uses.
  std::string test = {};  ///< If it is the law of a QCheck test: the name of that entry.
};

/// An entry that holds a submission's function against the reference's.
struct Comparison {
  /// Both take the entry's inputs. They give what the reference and the submission give, or if
  /// there are mutable inputs, a tuple of that and of these as they are afterwards.
  FunctionId expected = 0;
  FunctionId actual = 0;
  std::vector<std::size_t> mutable_inputs = {};
  bool is_repeated = false;  ///< It is the second of two equal calls that counts.
};

/// A stretch of a replay: text of our own, and then the user's, if `quoted` has a source.
struct Piece {
  std::string text;
  Location quoted = {};
};

/// One kind of run: the top-level phrases, and then one function on all arguments.
struct Entry {
  /// As OCaml text: a name, or a `--check` property in parentheses. Empty if the run consists of
  /// the top-level phrases alone.
  std::string name;
  FunctionId function = 0;   ///< Generated. Does the whole run; its parameters are the inputs.
  bool is_property = false;  ///< The run asserts that the result is true.
  /// The function's definition, if a later one or a signature hides its name; else no source.
  Location hidden_definition = {};
  /// Marked `[@lemma]`. Lemmas come first, in source order, with an entry for each type.
  bool is_lemma = false;
  std::vector<std::string> labels = {};  ///< What goes before each argument, such as `~from:`.
  bool bounds_integers = false;          ///< The run assumes that its inputs are within 63 bits.
  std::optional<Comparison> comparison = {};
  /// Of a QCheck test, whose `name` is only a title: the function that it stands for.
  std::vector<Piece> test = {};
};

/// An `[@invariant]`, with the parts of its loop.
struct StatedInvariant {
  SiteId site = 0;
  Location claim;
  Location head;  ///< The condition, or the first value of the counter.
  Location body;
  std::string counter;  ///< Empty for a `while` loop.
  int step = 1;
};

/// What counts as a failure, besides an exception that escapes.
struct Demands {
  bool total = false;     ///< A run that never ends, and `exit` inside a checked call.
  bool overflow = false;  ///< An integer that leaves OCaml's range.
};

/// Text that stands for a part of a source in a replay.
struct Replacement {
  Location location;
  std::string text;
};

/// Who wrote what, where a submission is graded.
struct Grading {
  std::shared_ptr<const Source> submission;
  // These are trusted to end, and are not among `Program::sources`, as no report may show them.
  std::shared_ptr<const Source> reference = {};
  std::shared_ptr<const Source> peer = {};
  std::vector<std::string> imports = {};       ///< What a spec takes in place of standard names.
  std::vector<Replacement> shared_types = {};  ///< The spec's, as other names for the submission's.
};

/// A `#use`, and what it stands for.
struct Inclusion {
  Location directive;
  std::vector<Piece> pieces;
};

struct Program {
  /// The file, then its specifications, then the `imported` ones.
  std::vector<std::shared_ptr<const Source>> sources;
  std::size_t imported = 0;    ///< How many files were read as modules or by `#use`.
  std::vector<Piece> modules;  ///< The definitions of those modules, in order.
  std::vector<Inclusion> inclusions;
  std::vector<Location> directives;  ///< Ignored text, such as `#trace f`.
  std::vector<Type> types;
  std::vector<Function> functions;
  std::vector<Site> sites;             ///< Includes every `assert` of the user's code.
  std::vector<Entry> entries;          ///< Never empty. The program is safe if none can raise.
  std::optional<FunctionId> start_up;  ///< Runs top-level phrases; each entry calls it first.

  /// False if there is no assertion, no `main`, and no `--entry` or `--check`.
  bool states_property = true;
  /// If no property is stated: the top-level functions in the subset, in source order, with type
  /// variables read as `int`. That they raise is to be reported, and is no failure.
  std::vector<FunctionId> surveyed;
  /// Only if no property is stated: a top-level phrase that might fail is outside the subset and
  /// was left out, so the program must not be called safe.
  bool has_unchecked_phrases = false;
  /// A run may depend on the version of OCaml, or on a shift by a count outside 0 to 63.
  bool has_unspecified_results = false;
  std::vector<StatedInvariant> invariants;
  /// Why the program must not be called safe even if no run fails, each as a sentence.
  std::vector<std::string> doubts;
  /// By module: OCaml text for the values that the program uses and OCaml 4.13 lacks.
  std::map<std::string, std::string> recent_definitions;
  Demands demands;
  std::optional<Grading> grading;
  // With `Demands::total`:
  SiteId other_recursion = 0;      ///< For the functions that have no `recursion_site`.
  std::size_t stack_overflow = 0;  ///< The constructor of that exception.

  [[nodiscard]] SiteId recursion_site(FunctionId function) const {
    return functions[function].recursion_site.value_or(other_recursion);
  }
  [[nodiscard]] bool is_imported(const std::shared_ptr<const Source>& source) const {
    for (std::size_t i = sources.size() - imported; i < sources.size(); ++i) {
      if (sources[i] == source) return true;
    }
    return false;
  }
  [[nodiscard]] bool is_in_reference(const Location& place) const {
    return grading && place.source &&
           (place.source == grading->reference || place.source == grading->peer);
  }
};

/// A call in source syntax, such as `List.map to_kelvin l` or `a @ b`, given one text for each
/// parameter. The texts must already have the parentheses that an argument needs. A variable
/// captured by a `fun` or a local function appears under its own name, or not at all.
std::string format_call(const Function& function, const std::vector<std::string>& arguments);

/// Has its calls written as its name and then all its parameters.
void use_plain_call_syntax(Function& function);

/// False for a variable that a local function or a `fun` has captured.
bool shows_parameter(const Function& function, std::size_t index);

}  // namespace mlverify::frontend::core
