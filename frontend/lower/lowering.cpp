// The whole runs: top-level phrases and entries.

#include "frontend/lower/lowering.hpp"

#include <algorithm>

#include "frontend/core/effects.hpp"
#include "frontend/core/unfold.hpp"
#include "frontend/limits.hpp"
#include "frontend/lower/naming.hpp"

namespace mlverify::frontend::lower {
namespace {

Value nothing() { return {core::unit()}; }

/// The `fun` that names an entry's parameters, if there is one.
const types::Expr* lambda_of(const types::Expr& function) {
  const types::Binder* name = function.binder;
  if (name == nullptr || name->definition == nullptr) return &function;
  const types::Clause& clause = clause_of(*name);
  return clause.is_function() ? clause.value : nullptr;
}

}  // namespace

Lowering::Lowering(const types::World& world, DefinitionSet per_run, Parameters as_data,
                   std::size_t& steps, core::Demands demands, std::optional<core::Grading> grading)
    : world_(world),
      per_run_(std::move(per_run)),
      as_data_(std::move(as_data)),
      steps_(steps),
      types_(program_.types, world.predefined),
      helpers_(program_, types_),
      no_substitution_(&*substitutions_.emplace().first),
      out_(program_, 0) {
  program_.demands = demands;
  program_.grading = std::move(grading);
  for (const auto& [assertion, owner] : world.assertions) {
    site(assertion->parts.empty() ? core::SiteKind::AssertFalse : core::SiteKind::Assert,
         assertion->location, owner);
  }
  for (const auto& [check, written, loop] : world.invariants) {
    const std::string counter = !loop->counter                     ? ""
                                : loop->counter->path.name.empty() ? "_"
                                                                   : loop->counter->path.name;
    program_.invariants.push_back({site(core::SiteKind::Assert, check->location, ""),
                                   written->claim->location, loop->head->location,
                                   loop->body->location, counter, loop->step});
  }
  for (core::Site& listed : program_.sites) listed.in_core = false;
}

TypeId Lowering::type_of(types::Type* type, const Location& location) {
  return types_.instance(type, *frame_->substitution, location);
}

TypeId Lowering::type_of(const types::Expr& expr, Pending pending) {
  return types_.result(type_of(expr.type, expr.location), pending.size());
}

void Lowering::charge(std::size_t steps, const Location& location) {
  steps_ += steps;
  if (steps_ <= limits::lowering_steps) return;
  refuse(DiagnosticKind::Limit, location,
         "The program is too large once its functions are specialised and its matches expanded");
}

core::SiteId Lowering::site(core::SiteKind kind, const Location& location,
                            const std::string& owner) {
  const auto [entry, is_new] = sites_.try_emplace(
      {location.source.get(), location.begin, location.end, kind}, program_.sites.size());
  if (is_new) program_.sites.push_back({kind, location, owner});
  program_.sites[entry->second].in_core = true;
  return entry->second;
}

ExprPtr Lowering::raise(TypeId type, core::SiteKind kind, const Location& location,
                        const TermPtr& exception) {
  return core::make_expr(type, core::Raise{site(kind, location, frame_->owner), exception});
}

TermPtr Lowering::exception(const types::Constructor* constructor, std::vector<TermPtr> fields) {
  return core::construct(core::exception_type,
                         *types_.index_of(constructor, core::exception_type, {}),
                         std::move(fields));
}

core::Arm Lowering::exception_arm(const types::Constructor* constant, ExprPtr body) {
  return {static_cast<std::size_t>(exception(constant)->number), {}, std::move(body)};
}

TermPtr Lowering::require(core::SiteId site, const TermPtr& condition,
                          const types::Constructor* failure) {
  const TermPtr raised = exception(failure != nullptr ? failure : world_.predefined.assert_failure);
  return out_.emit(core::make_expr(core::unit_type, core::Assert{site, condition, raised, {}}));
}

void Lowering::start_function(FunctionId function) {
  out_ = Emitter(program_, function);
  top_frame_ = {no_substitution_};
  frame_ = &top_frame_;
  instance_ = nullptr;
}

void Lowering::lower_pending_functions() {
  do {
    while (lowered_instances_ < instances_.size()) {
      const Instance& next = instances_[lowered_instances_++];
      start_function(next.function);
      instance_ = &next;
      out_.set_body(block([&] { return enter(next.callee, next.arguments); }));
    }
  } while (extend_dispatchers());
}

/// A closed definition is evaluated here only to see whether it fails: its users evaluate it again.
Value Lowering::run_phrase(const types::Definition& definition,
                           const std::function<Value()>& rest) {
  const auto& binders = definition.clauses[0].binders;
  frame_->owner = binders.empty() ? "" : display_name(*binders[0]);
  if (per_run_.contains(&definition)) return lower_clauses(definition, 0, rest, run_result_);
  for (const types::Clause& clause : definition.clauses) {
    if (!has_effect(clause, program_.demands.overflow)) continue;
    const TypeId type = type_of(*clause.value);
    allowing_exit([&] {
      if (clause.pattern->binder != nullptr && !types_.is_function(type))
        return instantiate(*clause.pattern->binder, type, nullptr);
      return match_one(lower(*clause.value), *clause.pattern, core::unit_type, nothing);
    });
  }
  return rest();
}

Value Lowering::run_phrases(std::size_t from, const std::function<Value()>& rest) {
  while (from < per_run_phrases_.size() && !per_run_.contains(per_run_phrases_[from])) {
    run_phrase(*per_run_phrases_[from++], nothing);
  }
  if (from == per_run_phrases_.size()) return rest();
  return run_phrase(*per_run_phrases_[from], [&] { return run_phrases(from + 1, rest); });
}

void Lowering::add_phrase(const types::Definition& definition) {
  if (!per_run_phrases_.empty() || per_run_.contains(&definition)) {
    return per_run_phrases_.push_back(&definition);
  }
  if (!has_effect(definition, program_.demands.overflow)) return;
  shared_phrases_.push_back(Emitter::declare(program_, "phrase", {}, core::unit_type));
  program_.functions.back().location = definition.location;
  start_function(shared_phrases_.back());
  out_.set_body(block([&] { return run_phrase(definition, nothing); }));
  lower_pending_functions();
}

/// One parameter for each argument of the function, with a table in place of a function.
Values Lowering::inputs_for(TypeId function, const Location& location,
                            std::vector<core::Variable>& parameters) {
  Values inputs;
  for (const TypeId type : types_.parameters(function)) {
    const TypeId input = types_.is_function(type) ? types_.table(type) : type;
    if (types_.contains(input, core::TypeKind::Closure))
      refuse_outside(location, "inputs with functions inside data or inside functions");
    if (types_.contains(input, core::TypeKind::Exception)) {
      refuse_outside(location, "inputs that contain exceptions");
    }
    if (input != type && types_.contains(input, core::TypeKind::Cell))
      refuse_outside(location, "inputs that are functions on mutable values");
    inputs.push_back({core::variable(parameters.size(), input)});
    parameters.push_back({"", input});
    if (input == type) continue;
    const Code& code = table_code(types_[input].curried_arguments);
    inputs.back() = known({&code, no_substitution_, {inputs.back()}, type});
  }
  return inputs;
}

void Lowering::add_entry(core::Entry entry, const types::Expr* function) {
  add_entry(std::move(entry), function,
            function != nullptr ? types_.instance(function->type, {}, function->location)
                                : core::unit_type);
  instances_before_lemmas_ = instances_.size();
}

void Lowering::add_entry(core::Entry entry, const types::Expr* function, TypeId type) {
  entry.function = add_run(entry, function, type, [&] {
    // A named Boolean function has no assertion of its own, unlike the text of a property.
    if (entry.is_lemma || (entry.is_property && function->binder != nullptr)) {
      run_lemma(entry, *function, type, fresh_inputs());
    } else if (function != nullptr) {
      lower(*function, fresh_inputs());
    }
    return nothing();
  });
  program_.entries.push_back(std::move(entry));
}

Values Lowering::fresh_inputs() {
  Values inputs = inputs_;
  for (std::size_t i = 0; i < inputs.size(); ++i) {
    if (inputs[i].term)
      inputs[i].term = helpers_.convert(out_, out_.parameter(i), inputs[i].term->type);
  }
  return inputs;
}

FunctionId Lowering::add_run(const core::Entry& entry, const types::Expr* function, TypeId type,
                             const std::function<Value()>& body) {
  if (!program_.start_up && !shared_phrases_.empty()) {
    program_.start_up = Emitter::declare(program_, "phrases", {}, core::unit_type);
    start_function(*program_.start_up);
    out_.set_body(block([&] {
      for (const FunctionId phrase : shared_phrases_) out_.call(phrase, {});
      return nothing();
    }));
  }
  std::vector<core::Variable> parameters;
  inputs_ = function != nullptr ? inputs_for(type, function->location, parameters) : Values();
  // An input is plain data. The run puts its mutable parts into new cells.
  for (core::Variable& parameter : parameters) parameter.type = types_.frozen(parameter.type);
  const FunctionId run = Emitter::declare(program_, entry.name, parameters, run_result_);
  if (function != nullptr) {
    program_.functions.back().location = function->location;
    name_parameters(program_.functions.back(), lambda_of(*function), inputs_, program_);
  }
  start_function(run);
  out_.set_body(block([&] {
    for (std::size_t i = 0; i < parameters.size(); ++i) {
      helpers_.assume_characters(out_, std::vector{out_.parameter(i)});
      if (entry.bounds_integers) helpers_.assume_integers(out_, out_.parameter(i));
    }
    if (program_.start_up) out_.call(*program_.start_up, {});
    return run_phrases(0, [&] {
      frame_->owner.clear();
      return body();
    });
  }));
  lower_pending_functions();
  return run;
}

void Lowering::add_surveyed(const types::Binder& function) {
  const TypeId type = types_.instance(function.type, {}, function.location);
  std::vector<core::Variable> parameters;
  const Values inputs = inputs_for(type, function.location, parameters);
  std::vector<TermPtr> leaves;
  program_.surveyed.push_back(
      specialise({&code_of(function), no_substitution_, {}, type}, inputs, leaves));
  lower_pending_functions();
}

core::Program Lowering::finish() {
  std::ranges::stable_sort(program_.entries, std::greater<>(), &core::Entry::is_lemma);
  if (program_.demands.total) add_recursion_sites();
  types_.complete();
  finish_dispatchers();
  core::infer_effects(program_);
  check_promises(promises_, program_);
  if (program_.demands.total) core::unfold_rewrites(program_);
  return std::move(program_);
}

}  // namespace mlverify::frontend::lower
