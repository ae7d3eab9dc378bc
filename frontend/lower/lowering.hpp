// From the typed tree to the core. Starting from the entries, each function is specialised to the
// types and to the known functions that it is called with. A function that is stored in data,
// chosen at run time, or would be specialised for ever becomes a constructor of a closure type.
#pragma once

#include <deque>
#include <functional>
#include <set>
#include <span>
#include <unordered_map>

#include "frontend/lower/decision_tree.hpp"
#include "frontend/lower/helpers.hpp"
#include "frontend/lower/promises.hpp"
#include "frontend/lower/value.hpp"

namespace mlverify::frontend::lower {

using DefinitionSet = std::set<const types::Definition*>;

/// Parameters, each by its `fun` and its position.
using Parameters = std::set<std::pair<const types::Expr*, std::size_t>>;

/// Uses of the functions that a `core::Comparison` is about, all at one type.
struct Rivals {
  const types::Expr* reference = nullptr;
  const types::Expr* submission = nullptr;
  /// If not null, it is known to agree with the reference, and gives the results in its place.
  const types::Expr* peer = nullptr;
};

/// Throws `Refusal` for code outside the subset, and is of no further use after that.
class Lowering {
 public:
  /// `per_run` has the top-level definitions whose values depend on input or on cells. Those are
  /// passed around like local variables; all others are closed, and can be used from anywhere.
  /// `steps` counts the work of all attempts at one program. The functions given for the
  /// parameters `as_data` are never specialised to.
  Lowering(const types::World& world, DefinitionSet per_run, Parameters as_data, std::size_t& steps,
           core::Demands demands, std::optional<core::Grading> grading);

  /// Adds a top-level phrase, which every run evaluates in this order.
  void add_phrase(const types::Definition& definition);
  /// Adds the runs that apply `function`, if it is not null, to all arguments.
  void add_entry(core::Entry entry, const types::Expr* function);
  /// Adds the runs that fail where the submission differs. The entry has its `comparison`.
  void add_comparison(core::Entry entry, const Rivals& rivals);
  /// After the other entries. `lemma` is a use of its name. It gets an entry with `int` for its
  /// type variables, and one for each other type at which those entries use the functions it speaks
  /// of.
  void add_lemma(const core::Entry& entry, const types::Expr& lemma);
  void add_surveyed(const types::Binder& function);
  /// The user's parameters that take functions which are wrapped in each other without bound, as
  /// environments and continuations are, and that were specialised all the same. A lemma about one
  /// such copy of a function would say nothing of the others.
  [[nodiscard]] Parameters better_as_data() const;
  core::Program finish();

 private:
  /// One activation of a piece of code.
  struct Frame {
    const Substitution* substitution = nullptr;
    std::string owner = {};
    std::unordered_map<const types::Binder*, Value> values = {};
  };

  /// A specialised function: its callee and arguments, over its parameters.
  struct Instance {
    FunctionId function;
    Closure callee;
    Values arguments;
    const Instance* parent;   ///< The one whose body first called it.
    Location user_call = {};  ///< The latest call in the user's code on the way there.
  };

  /// The values of one function type that are data, and the function that applies them.
  struct Dispatcher {
    std::map<std::string, std::size_t> constructors = {};  ///< By shape.
    Values closures = {};                                  ///< Over their fields.
    std::optional<FunctionId> function = {};
    std::vector<core::Arm> arms = {};
  };

  /// Arguments that are already evaluated, and that an expression's value is to be applied to.
  using Pending = std::span<const Value>;

  /// A pattern match in progress.
  struct Matching {
    std::span<const types::Case> cases;
    TypeId result;
    std::function<Value(std::size_t)> body;  ///< Lowers an arm, once its variables are bound.
    std::function<ExprPtr()> failure;
  };
  struct ArmState;

  TypeId type_of(types::Type* type, const Location& location);
  TypeId type_of(const types::Expr& expr, Pending pending = {});
  void charge(std::size_t steps, const Location& location);
  core::SiteId site(core::SiteKind kind, const Location& location, const std::string& owner);
  ExprPtr raise(TypeId type, core::SiteKind kind, const Location& location,
                const TermPtr& exception);
  TermPtr exception(const types::Constructor* constructor, std::vector<TermPtr> fields = {});
  core::Arm exception_arm(const types::Constructor* constant, ExprPtr body);
  /// Emits an assertion. Its `failure` is `Assert_failure` unless another is given.
  TermPtr require(core::SiteId site, const TermPtr& condition,
                  const types::Constructor* failure = nullptr);
  template <typename Build>
  ExprPtr block(const Build& build) {
    return out_.block([&] { return as_term(build()); });
  }

  // lower_expressions.cpp
  Value lower(const types::Expr& expr, Pending pending = {});
  TermPtr lower_term(const types::Expr& expr) { return as_term(lower(expr)); }
  Values lower_backwards(std::span<const types::Expr* const> exprs);
  Value lower_data(const types::Expr& expr);
  Value lower_coercion(const types::Expr& expr, Pending pending);
  Value lower_apply(const types::Expr& expr, Pending pending);
  Value lower_connective(const types::Expr& expr, core::Operator connective);
  Value lower_assert(const types::Expr& expr);
  Value lower_clauses(const types::Definition& definition, std::size_t from,
                      const std::function<Value()>& body, TypeId result);
  Value lower_bound_value(const types::Clause& clause, const types::Definition& definition);

  // lower_matches.cpp
  Value lower_match(const types::Expr& expr, Pending pending);
  /// `on_exception` gets the exception. Neither sees one that `sparing_failures` spares.
  TermPtr attempt(const ExprPtr& body, const std::function<TermPtr(const TermPtr&)>& on_value,
                  const std::function<TermPtr(const TermPtr&)>& on_exception);
  Value lower_subject(const types::Expr& expr);
  Value match_cases(const Value& subject, const types::Expr& expr, Pending pending);
  /// Matches one pattern, and then gives `body`.
  Value match_one(const Value& subject, const types::Pattern& pattern, TypeId result,
                  const std::function<Value()>& body);
  std::function<ExprPtr()> match_failure(TypeId result, const Location& location);
  Value match(const Value& subject, const Matching& matching);
  ExprPtr emit_decision(const Decision& decision, const Matching& matching,
                        std::vector<ArmState>& arms);
  TermPtr emit_arm(const Decision& leaf, const Matching& matching, std::vector<ArmState>& arms);
  void bind(const types::Binder* binder, const Value& value);
  TermPtr value_of_binding(const Decision::Binding& binding);
  TermPtr retype(const TermPtr& term, std::vector<const types::Pattern*> patterns, TypeId target);

  // lower_calls.cpp
  [[nodiscard]] bool is_closed(const types::Binder& binder) const;
  const Code& code_of(const types::Binder& binder);
  const Code& code_of(const types::Expr& lambda);
  const Code& table_code(std::size_t arity);
  void add_captured(Code& code, const types::Expr& body, const types::Definition* group) const;
  [[nodiscard]] const Value& value_of(const types::Binder& binder) const;
  /// Whether the code at hand has this name for the variable.
  [[nodiscard]] bool is_named(const TermPtr& variable, const std::string& name) const;
  Closure close_over(const Code& code);
  Value instantiate(const types::Binder& binder, TypeId type, const types::Expr* use);
  Value apply(const Value& function, Pending arguments, const Location& location);
  Value apply_partially(Closure closure, Values arguments);
  Frame frame_for(const Closure& closure);
  Value enter(const Closure& closure, Pending arguments);
  Value call(const Closure& closure, Values arguments, const Location& location);
  [[nodiscard]] bool keeps_growing(const Code& callee, std::size_t position,
                                   const Value& argument) const;
  /// The function of an instance, with no body yet. `leaves` are those of its first call.
  core::Function declaration_of(const Instance& instance,
                                const std::vector<Abstraction::Leaf>& leaves);
  FunctionId specialise(const Closure& closure, const Values& arguments,
                        std::vector<TermPtr>& leaves, const Location& location = {});

  // lower_closures.cpp
  TermPtr as_term(const Value& value);
  Closure with_parts_as_data(Closure closure);
  FunctionId dispatcher(TypeId type);
  bool extend_dispatchers();
  void finish_dispatchers();

  // lower_primitives.cpp
  Value lower_primitive(const Closure& closure, Pending arguments, const Location& location);
  TermPtr lower_operation(types::Primitive primitive, const std::vector<TermPtr>& operands,
                          TypeId result, const Location& location);
  TermPtr lower_division(core::Operator op, const std::vector<TermPtr>& operands,
                         const Location& location);
  TermPtr lower_equal(const TermPtr& left, const TermPtr& right, bool is_total,
                      const Location& location);
  TermPtr lower_identical(const TermPtr& left, const TermPtr& right, const Location& location);
  TermPtr lower_less(const TermPtr& left, const TermPtr& right, bool or_equal,
                     const Location& location);
  TermPtr lower_compare(const TermPtr& left, const TermPtr& right, bool is_total,
                        const Location& location);
  /// The value as comparisons see it. Throws `Refusal` if they cannot be modelled on its type.
  TermPtr comparable(const TermPtr& value, bool is_total, const Location& location);

  // lower_state.cpp
  Value lower_assign(const types::Expr& expr);
  TermPtr lower_reference(types::Primitive primitive, const std::vector<TermPtr>& operands,
                          TypeId result, const Location& location);
  TermPtr write(const TermPtr& cell, const TermPtr& contents, std::string assignment);
  TermPtr lower_arbitrary(TypeId type);
  [[nodiscard]] bool is_apart(const Value& function, TypeId mutable_type) const;
  Value lower_claim(const types::Expr& expr);
  Value lower_invariant(const types::Expr& expr);
  /// The values of the variables that the expression uses.
  Values inputs_of(const types::Expr& expr);
  ExprPtr promise(Promise::Kind kind, const Location& location, const Values& inputs, ExprPtr code);
  /// The place itself, or if that is in the library, the user's call that led there.
  [[nodiscard]] Location blamed(const Location& location) const;

  // lower_demands.cpp
  /// Whether `demands` apply to the code at this place.
  [[nodiscard]] bool is_held_to_demands(const Location& location) const;
  TermPtr lower_arithmetic(core::Operator op, std::vector<TermPtr> operands,
                           const Location& location);
  /// Assumes of what a function of the library has counted that it fits in memory.
  void bound_length(const types::Binder& callee, const TermPtr& result, const Location& location);
  TermPtr lower_exit(TypeId result, const Location& location);
  TermPtr lower_assume(const TermPtr& condition, const Location& location);
  /// Makes the failures that are no exceptions in OCaml pass by the handlers.
  ExprPtr sparing_failures(const TermPtr& caught, ExprPtr handlers);
  /// For top-level code, where `exit` only ends the run.
  Value allowing_exit(const std::function<Value()>& code);
  void add_recursion_sites();

  // lower_versions.cpp
  /// Does `in_ocaml_4` or nothing: a proof must allow for both.
  ExprPtr unless_ocaml_5(const ExprPtr& in_ocaml_4);
  /// For a `fun` that is given its argument, and `further` ones.
  void doubt_early_match(const types::Expr& lambda, std::size_t further);
  void doubt_version(const Location& location);

  // lower_comparisons.cpp
  /// What a function gives for the inputs of the run, as `core::Comparison` says.
  TermPtr observe(const types::Expr& function, const core::Comparison& comparison);
  void compare(const Rivals& rivals, const core::Comparison& comparison);

  // lower_lemmas.cpp
  std::vector<TypeId> lemma_types(const types::Binder& lemma);
  void run_lemma(const core::Entry& entry, const types::Expr& lemma, TypeId type, Pending inputs);

  // lowering.cpp
  void add_entry(core::Entry entry, const types::Expr* function, TypeId type);
  /// A function that takes the arguments of `function`, runs the phrases, and then gives `body`.
  FunctionId add_run(const core::Entry& entry, const types::Expr* function, TypeId type,
                     const std::function<Value()>& body);
  /// The inputs of the run that is being lowered, with new cells for their mutable parts.
  Values fresh_inputs();
  void start_function(FunctionId function);
  void lower_pending_functions();
  Value run_phrase(const types::Definition& definition, const std::function<Value()>& rest);
  Value run_phrases(std::size_t from, const std::function<Value()>& rest);
  Values inputs_for(TypeId function, const Location& location,
                    std::vector<core::Variable>& parameters);

  const types::World& world_;
  DefinitionSet per_run_;
  Parameters as_data_;
  std::size_t& steps_;
  core::Program program_;
  TypeTable types_;
  Helpers helpers_;

  std::set<Substitution> substitutions_;
  const Substitution* no_substitution_;
  /// By binder, or by expression if it has no name, or by arity for a table.
  std::map<std::variant<const types::Binder*, const types::Expr*, std::size_t>, Code> codes_;
  std::map<std::tuple<const Source*, std::uint32_t, std::uint32_t, core::SiteKind>, core::SiteId>
      sites_;
  std::map<std::string, FunctionId> specialisations_;  ///< By shape.
  std::deque<Instance> instances_;
  std::size_t lowered_instances_ = 0;
  std::size_t instances_before_lemmas_ = 0;
  std::map<TypeId, Dispatcher> dispatchers_;
  std::vector<const types::Definition*> per_run_phrases_;  ///< All from the first in `per_run_` on.
  std::vector<FunctionId> shared_phrases_;                 ///< Those before it.

  std::vector<Promise> promises_;
  Values inputs_;  ///< Of the run that is being lowered.
  TypeId run_result_ = core::unit_type;

  Emitter out_;
  Frame top_frame_;
  Frame* frame_ = &top_frame_;
  const Instance* instance_ = nullptr;
  std::size_t depth_ = 0;
};

}  // namespace mlverify::frontend::lower
