// Type inference. As in OCaml, the expected type is passed down, which places errors where OCaml
// places them and lets a known type choose among constructors and labels of the same name.
#pragma once

#include <map>
#include <span>
#include <string>
#include <vector>

#include "frontend/core/program.hpp"
#include "frontend/syntax/tree.hpp"
#include "frontend/types/conformance.hpp"
#include "frontend/types/scope.hpp"
#include "frontend/types/world.hpp"

namespace mlverify::frontend::types {

/// A teacher's type or exception that a submission declares alike.
struct SharedDeclaration {
  core::Replacement alias;
  const Declaration* reordered = nullptr;  ///< The submission's, if its order is another.
};

/// Checks one program, or one definition of the library. Throws `Refusal` at the first error.
class Checker {
 public:
  /// `library` names the module if this is library code.
  explicit Checker(World& world, const std::string& library = "");

  /// Checks phrases that continue the program. They must outlive the checker.
  /// Gives the names that they export.
  const Module* add_structure(const syntax::Structure& structure) { return check_items(structure); }
  /// Phrases that another checker has checked, and that run before all of these.
  void prepend_phrases(const std::vector<const Definition*>& earlier) {
    phrases_.insert(phrases_.begin(), earlier.begin(), earlier.end());
  }
  /// Later phrases see the standard names alone; `below` where those have none, and `above` first.
  void start_scope(const Module* below = nullptr, const Module* above = nullptr);
  /// Later types and exceptions that are declared like one of these are other names for it. The
  /// first type that fits is taken.
  void share_declarations(std::vector<const Declaration*> types,
                          Module::Names<const Constructor*> exceptions);
  [[nodiscard]] const std::vector<SharedDeclaration>& shared() const { return shared_; }
  /// Checks an expression that comes after all phrases.
  const Expr* final_expression(const syntax::Expr& expr);

  /// All top-level definitions in order, those inside modules included.
  [[nodiscard]] const std::vector<const Definition*>& phrases() const { return phrases_; }
  Scope& scope() { return scope_; }

 private:
  class Sealer;
  class LoopBuilder;
  struct Slot;
  using Bound = std::map<std::string, Binder*>;

  /// Named type variables. In a `let` they last for the whole top-level phrase.
  struct TypeVariables {
    std::map<std::string, Type*> named = {};
    int level = 1;
    bool are_closed = false;
  };

  Type* fresh() { return store_.variable(level_); }
  std::vector<Type*> fresh(std::size_t count);
  Type* fresh_instance(const Declaration* declaration);
  static constexpr bool in_pattern = true;
  /// Unifies, or reports that an expression or a pattern has the wrong type.
  void expect(const Location& location, Type* actual, Type* expected, bool is_pattern = false);

  // check_expressions.cpp. Each `check` of a node fills in `result`, which has its place and type.
  const Expr* check(const syntax::Expr& expr, Type* expected);
  const Expr* infer(const syntax::Expr& expr) { return check(expr, fresh()); }
  void check(const syntax::Constant& node, Expr& result);
  void check(const syntax::Variable& node, Expr& result);
  void check(const syntax::Tuple& node, Expr& result);
  void check(const syntax::List& node, Expr& result);
  void check(const syntax::Function& node, Expr& result);
  void check(const syntax::Match& node, Expr& result);
  void check(const syntax::Try& node, Expr& result);
  void check(const syntax::If& node, Expr& result);
  void check(const syntax::Sequence& node, Expr& result);
  void check(const syntax::Let& node, Expr& result);
  void check(const syntax::Annotated& node, Expr& result);
  void check(const syntax::Assert& node, Expr& result);
  void check(const syntax::Unsupported& node, Expr& result);
  void check_variable(const ValueEntry& entry, Expr& result);
  /// An arm whose pattern has been checked.
  struct OpenCase {
    const syntax::Case* written;
    const Pattern* pattern;
    Bound bound;
    bool is_handler = false;
  };
  OpenCase open_case(const syntax::Pattern& pattern, const syntax::Case& arm, Type* subject);
  /// Checks the guards and the bodies, and adds the arms to `result`.
  void finish_cases(const std::vector<OpenCase>& arms, Type* type, Expr& result);
  Type* constant_type(const syntax::Constant& constant, const Location& location);
  const Expr* variable(const Binder* binder, const Location& location);
  /// `match subject with pattern -> body`.
  const Expr* bind_in(const Pattern* pattern, const Expr* subject, const Expr* body);

  // check_loops.cpp
  void check(const syntax::Loop& node, Expr& result);

  // check_variants.cpp
  void check(const syntax::Tag& node, Expr& result);
  void check_tag(const syntax::Pattern& pattern, Pattern& result, Bound& bound);
  void check_tags_of(const syntax::Pattern& pattern, Pattern& result);
  /// A variant type with at least this tag, whose argument may be null.
  Type* tag_type(const std::string& name, Type* argument, bool is_required);
  /// Where these alternatives have tags and no catch-all, the type gets no other tags.
  void close_variants(std::vector<const Pattern*> alternatives);
  Type* translate_variant(const syntax::TypeExpr& type);
  void check_coercion(const syntax::Annotated& node, Expr& result);
  void require_subtype(const Location& location, Type* source, Type* target, int depth);

  // check_labels.cpp
  /// Matches the arguments with the parameters, and checks them.
  std::vector<Slot> arrange(const Expr& function, const std::vector<syntax::Argument>& arguments);
  bool may_omit_labels(Type* function, const std::vector<syntax::Argument>& arguments);
  const Expr* check_argument(const syntax::Expr& argument, Type* expected);
  const Expr* optional_argument(const Expr* value, Type* type, const Location& location);
  const Expr* applied(const Expr* function, std::vector<Slot> slots, const Location& location);
  void apply(const Expr* function, const std::vector<syntax::Argument>& arguments, Expr& result);
  void check_with_default(const syntax::Function& node, Type* arrow, Expr& result);
  /// Binds the pattern once `body`, if it is a function, has all its arguments.
  const Expr* bind_after_parameters(const Pattern* pattern, const Expr* subject, const Expr* body);

  // check_applications.cpp
  void check(const syntax::Apply& node, Expr& result);
  void check_formatted(const syntax::Apply& node, Primitive printer, Expr& result);
  void simplify_call(Expr& call);

  // check_tests.cpp
  /// Checks a call of one of QCheck's functions; gives false if it is none.
  bool check_qcheck_call(const syntax::Apply& node, Expr& result);
  void check_test(const syntax::Apply& call, const Binder& maker, const syntax::Expr* name,
                  Expr& result);
  static bool makes_tests(const Binder& binder);

  // check_data.cpp
  void check(const syntax::Constructor& node, Expr& result);
  void check(const syntax::Record& node, Expr& result);
  void check(const syntax::Field& node, Expr& result);
  void check(const syntax::Assign& node, Expr& result);
  void check(const syntax::Array& node, Expr& result);
  void check_elements(const std::vector<syntax::ExprPtr>& elements, const syntax::ExprPtr& tail,
                      Type* list, Expr& result);
  const Expr* read_field(const Expr* subject, const Constructor* record, std::size_t index,
                         const Location& location);
  Found<const Constructor*> find_constructor(const syntax::Path& path, Type* expected);
  Found<const Constructor*> find_record(const std::vector<syntax::Path>& labels, Type* expected,
                                        bool is_complete);
  /// Brackets and `::` mean a program's own copy of the list type, if it has defined one.
  Type* list_type(Type* expected, const Location& location);
  /// Where in the record each label is.
  static std::vector<std::size_t> field_indexes(const Constructor& record,
                                                const std::vector<syntax::Path>& labels);
  [[noreturn]] static void refuse_arity(const Location& location, const Constructor& constructor,
                                        std::size_t given);
  static void require_public(const Declaration& type, const Location& location);
  /// A pattern for the record that names every immutable field.
  Pattern* open_record(const Constructor* record, Type* type, const Location& location);

  // check_patterns.cpp
  const Pattern* check(const syntax::Pattern& pattern, Type* expected, Bound& bound);
  void check_constant(const syntax::Pattern& pattern, Pattern& result);
  void check_tuple(const syntax::Pattern& pattern, Pattern& result, Bound& bound);
  void check_list(const syntax::Pattern& pattern, Type* list, Pattern& result, Bound& bound);
  void check_array(const syntax::Pattern& pattern, Pattern& result, Bound& bound);
  void check_constructor(const syntax::Pattern& pattern, Pattern& result, Bound& bound);
  void check_record(const syntax::Pattern& pattern, Pattern& result, Bound& bound);
  void check_alternatives(const syntax::Pattern& pattern, Pattern& result, Bound& bound);
  void check_unsupported(const syntax::Pattern& pattern, const std::string& construct,
                         Pattern& result, Bound& bound);
  const Binder* bind(const syntax::Path& name, Type* type, Bound& bound);
  Type* alias_type(const Pattern& pattern);
  static Module module_of(const Bound& bound);

  // check_definitions.cpp. Each `define` adds the names of an item to `defined`.
  void define(const syntax::ValueDefinition& node, const Location& location, Module& defined);
  void define(const syntax::Evaluate& node, const Location& location, Module& defined);
  void define(const syntax::ValueDeclaration& node, const Location& location, Module& defined);
  /// Checks the pattern, and makes its variables those of the next clause of the definition.
  void add_clause(const syntax::Pattern& pattern, Definition& definition, Bound& bound);
  const Expr* check_bound_value(const syntax::Expr& value, const Clause& clause);
  void generalise(Clause& clause, const syntax::Pattern& written);
  void mark_lemma(Clause& clause, const Location& mark);
  void settle_recursion(Definition& definition);

  // check_declarations.cpp
  void define(const syntax::TypeDefinition& node, const Location& location, Module& defined);
  void define(const syntax::ConstructorDeclaration& node, const Location& location,
              Module& defined);
  /// The types of the definition, in order.
  std::vector<Declaration*> declare(const syntax::TypeDefinition& node, Module& defined);
  Constructor* declare_exception(const syntax::ConstructorDeclaration& node);
  void declare(const syntax::TypeDeclaration& node, Declaration& declaration);
  Constructor* declare(const syntax::ConstructorDeclaration& node, const Declaration& owner);
  void declare_record(const std::vector<syntax::FieldDeclaration>& fields, Declaration& owner);
  static void show_constructors(const Declaration& declaration, Module& defined);
  Type* translate(const syntax::TypeExpr& type);
  Type* translate_named(const syntax::TypeExpr& type);
  /// With all its variables quantified.
  Type* translate_scheme(const syntax::TypeExpr& type);
  /// Allows these type variables and no others, and returns those to restore afterwards.
  TypeVariables close_over(const std::vector<std::string>& names,
                           const std::vector<Type*>& parameters);
  Type* unknown_type(const std::string& construct);

  // check_sharing.cpp
  class Likeness;
  void share(const syntax::TypeDefinition& node, const std::vector<Declaration*>& declarations);
  const Constructor* shared_exception(const Constructor& declared, const Location& location);

  // check_modules.cpp
  void define(const syntax::ModuleDefinition& node, const Location& location, Module& defined);
  void define(const syntax::ModuleTypeDefinition& node, const Location& location, Module& defined);
  void define(const syntax::Open& node, const Location& location, Module& defined);
  void define(const syntax::Directive& node, const Location& location, Module& defined);
  template <typename OfSignature>
  void define(const OfSignature& /*node*/, const Location& location, Module& /*defined*/) {
    refuse(DiagnosticKind::Syntax, location, "Syntax error: this belongs in a signature");
  }
  /// For a module whose names come into scope.
  const Module* opened(const Module* module, const Location& location);
  Module check_item(const syntax::Item& item);
  /// Leaves the items' names in scope, and returns those that the structure exports.
  const Module* check_items(const syntax::Structure& items);
  const Module* check_module(const syntax::ModuleExpr& module);
  /// Adds a phrase that stands for code outside the subset, and gives a module of unknown contents.
  const Module* check_unsupported(const Location& location, const std::string& construct,
                                  bool may_fail);

  // check_functors.cpp
  const Module* check_functor(const syntax::ModuleExpr& module);
  const Module* check_application(const syntax::ModuleExpr& module);
  const Module* apply_functor(const Module& applied, const Module* argument,
                              const Location& location);
  const Module* apply_library_functor(const std::string& name, const Module* argument,
                                      const Location& location);

  // check_signatures.cpp
  /// With `hides_types` false, the signature only hides names and narrows the types of values.
  const Module* seal(const Module* module, const syntax::ModuleType& type, bool hides_types = true);

  World& world_;
  TypeStore& store_;
  const Predefined& predefined_;
  std::string library_;  ///< The module, if this is library code.
  bool in_library_;
  Scope scope_;
  std::vector<const Definition*> phrases_;
  std::string prefix_;        ///< The enclosing modules: `Queue.`.
  std::string current_name_;  ///< Of the enclosing top-level definition.
  int level_ = 0;
  std::size_t depth_ = 0;  ///< Of the expression being checked; 0 at top level.
  std::size_t module_depth_ = 0;
  std::size_t specifications_ = 0;  ///< Items of signatures checked so far.
  std::size_t functor_applications_ = 0;
  bool has_local_exception_ = false;  ///< In the item of the innermost `let ... in`.

  std::vector<const syntax::Item*> local_items_;  ///< Of the `let`s around the expression.

  InlineRecords inline_records_;

  std::vector<const Declaration*> shareable_types_;
  Module::Names<const Constructor*> shareable_exceptions_;
  std::vector<SharedDeclaration> shared_;
  TypeVariables type_variables_;
  /// While a later alternative of an or-pattern is checked: the variables of the first.
  const Bound* first_alternative_ = nullptr;
};

}  // namespace mlverify::frontend::types
