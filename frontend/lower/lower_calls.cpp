// Known functions: making them, and calling them by inlining or by specialising.

#include <algorithm>

#include "frontend/lower/lowering.hpp"
#include "frontend/lower/naming.hpp"

namespace mlverify::frontend::lower {
namespace {

using types::Primitive;
using Kind = types::Expr::Kind;

/// `fun x -> fun y -> function ...` takes three arguments at once. A pattern that reads a cell
/// does so as soon as it gets its argument.
std::size_t arity_of(const types::Expr& lambda) {
  const types::Case& first = lambda.cases[0];
  const bool goes_on = lambda.cases.size() == 1 && first.guard == nullptr &&
                       first.body->kind == Kind::Lambda && !types::reads_cells(*first.pattern);
  return goes_on ? 1 + arity_of(*first.body) : 1;
}

/// A short literal, or another name for something: not worth a function of its own.
bool is_trivial(const types::Expr& value) {
  if (value.kind == Kind::Variable) return true;
  constexpr std::size_t largest_literal = 40;
  std::size_t size = 0;
  types::for_each_descendant(value, [&](const types::Expr& part) {
    const bool is_literal = part.kind == Kind::Number || part.kind == Kind::String ||
                            part.kind == Kind::Construct || part.kind == Kind::List;
    size += is_literal ? 1 + part.text.size() : largest_literal + 1;
  });
  return size <= largest_literal;
}

/// A call that is given one can only be written in the library's own names.
bool is_library_lambda(const Value& value) {
  const Code* code = value.closure ? value.closure->code : nullptr;
  return code != nullptr && code->kind == Code::Kind::Lambda && code->binder == nullptr &&
         !code->expr->location.in_user_code();
}

bool cannot_fail(Primitive primitive, TypeId type, const TypeTable& types) {
  if (primitive >= Primitive::Equal && primitive <= Primitive::NotIdentical) {
    return !types[types.parameter(type)].is_datatype();
  }
  return primitive <= Primitive::Multiply || primitive == Primitive::Reference ||
         primitive == Primitive::Dereference;
}

}  // namespace

bool Lowering::is_closed(const types::Binder& binder) const {
  return binder.primitive || !binder.outside.empty() ||
         (binder.is_top_level() && !per_run_.contains(binder.definition));
}

void Lowering::add_captured(Code& code, const types::Expr& body,
                            const types::Definition* group) const {
  for (const types::Binder* binder : types::free_variables(body)) {
    if (is_closed(*binder) || (group != nullptr && binder->definition == group)) continue;
    if (std::ranges::find(code.captured, binder) == code.captured.end())
      code.captured.push_back(binder);
  }
}

const Code& Lowering::code_of(const types::Binder& binder) {
  const auto [entry, is_new] = codes_.try_emplace(&binder);
  Code& code = entry->second;
  if (!is_new) return code;
  code = {.kind = Code::Kind::Primitive, .id = codes_.size(), .binder = &binder};
  if (binder.primitive) {
    code.arity = types::arity_of(binder.type);
    return code;
  }
  const types::Definition& definition = *binder.definition;
  const types::Clause& clause = definition.clauses[binder.clause];
  code.kind = clause.is_function() ? Code::Kind::Lambda : Code::Kind::Constant;
  code.arity = clause.is_function() ? arity_of(*clause.value) : 1;
  code.expr = clause.value;
  code.owner = definition.is_top_level ? display_name(binder) : frame_->owner;
  if (is_closed(binder)) return code;
  for (const types::Clause& member : definition.clauses) {
    if (definition.is_recursive || &member == &clause)
      add_captured(code, *member.value, &definition);
  }
  return code;
}

const Code& Lowering::code_of(const types::Expr& lambda) {
  const auto [entry, is_new] = codes_.try_emplace(&lambda);
  if (is_new) {
    entry->second = {
        .id = codes_.size(), .arity = arity_of(lambda), .expr = &lambda, .owner = frame_->owner};
    add_captured(entry->second, lambda, nullptr);
  }
  return entry->second;
}

const Code& Lowering::table_code(std::size_t arity) {
  return codes_.try_emplace(arity, Code{Code::Kind::Table, codes_.size() + 1, arity}).first->second;
}

const Value& Lowering::value_of(const types::Binder& binder) const {
  const auto found = frame_->values.find(&binder);
  if (found == frame_->values.end()) refuse_outside(binder.location, "uses of skipped definitions");
  return found->second;
}

bool Lowering::is_named(const TermPtr& variable, const std::string& name) const {
  return std::ranges::any_of(frame_->values, [&](const auto& entry) {
    const TermPtr& term = entry.second.term;
    return entry.first->name == name && term && term->op == variable->op &&
           term->number == variable->number;
  });
}

Closure Lowering::close_over(const Code& code) {
  Closure closure{&code, frame_->substitution};
  for (const types::Binder* binder : code.captured) closure.captured.push_back(value_of(*binder));
  return closure;
}

/// The value of a name at one use, which has the given type.
Value Lowering::instantiate(const types::Binder& binder, TypeId type, const types::Expr* use) {
  Value value = is_closed(binder) ? known({&code_of(binder), no_substitution_}) : value_of(binder);
  if (value.term || value.closure->type) return value;
  Closure closure = *value.closure;
  const Code& code = *closure.code;
  closure.type = type;
  if (binder.primitive >= Primitive::Printf) refuse_outside(use->location, "computed formats");
  if (binder.primitive && !cannot_fail(*binder.primitive, type, types_)) closure.use = use;
  if (code.kind != Code::Kind::Constant) return known(std::move(closure));
  if (!is_closed(binder) && world_.has_choices && !types::is_harmless(*code.expr)) {
    // Evaluating it again at this type might not give the same choices.
    refuse_outside(binder.location, "polymorphic results in programs that read input");
  }
  if (!is_closed(binder) && world_.has_cells && !types::is_repeatable(*code.expr))
    refuse_outside(binder.location, "polymorphic results in programs with mutable values",
                   "Annotate this with the type at which it is used.");
  if (!is_closed(binder) || is_trivial(*code.expr)) return enter(closure, {});
  if (types_.is_function(type)) return known(std::move(closure));
  return call(closure, {}, use != nullptr ? use->location : binder.location);
}

Value Lowering::apply(const Value& function, Pending arguments, const Location& location) {
  if (arguments.empty()) return function;
  if (function.term) {
    const TermPtr result = out_.call(dispatcher(function.term->type),
                                     {function.term, as_term(arguments[0])}, location);
    return apply({result}, arguments.subspan(1), location);
  }
  Closure closure = *function.closure;
  const Code& code = *closure.code;
  Values all = std::exchange(closure.arguments, {});
  all.insert(all.end(), arguments.begin(), arguments.end());
  if (all.size() < code.arity) return apply_partially(std::move(closure), std::move(all));
  if (code.kind == Code::Kind::Primitive || code.kind == Code::Kind::Table) {
    const Value result = lower_primitive(closure, Pending(all).first(code.arity), location);
    return apply(result, Pending(all).subspan(code.arity), location);
  }
  // Inlining what returns a function keeps that function known.
  const bool gives_function = types_.is_function(types_.result(*closure.type, all.size()));
  if (code.binder == nullptr || (gives_function && !code.is_recursive()))
    return enter(closure, all);
  return call(closure, std::move(all), location);
}

/// A parameter's pattern is matched as soon as its argument is given, and may fail already then.
/// It is matched again when the last one is, which is all that OCaml 5 does.
Value Lowering::apply_partially(Closure closure, Values arguments) {
  const types::Expr* lambda = closure.code->expr;
  for (Value& argument : arguments) {
    if (argument.term) argument.term = out_.atom(argument.term);
    if (lambda == nullptr) continue;
    if (!types::is_irrefutable(*lambda->cases[0].pattern)) {
      Frame inner = frame_for(closure);
      Frame* outer = std::exchange(frame_, &inner);
      const types::Case only{lambda->cases[0].pattern};
      match(argument,
            {{&only, 1},
             core::unit_type,
             [](std::size_t /*arm*/) { return Value{core::unit()}; },
             [&] { return unless_ocaml_5(match_failure(core::unit_type, lambda->location)()); }});
      frame_ = outer;
    }
    lambda = lambda->cases[0].body;
  }
  closure.arguments = std::move(arguments);
  return known(std::move(closure));
}

Lowering::Frame Lowering::frame_for(const Closure& closure) {
  const Code& code = *closure.code;
  Substitution substitution = *closure.substitution;
  charge(1 + (substitution.size() + code.captured.size()) / 8, code.expr->location);
  types_.match(code.kind == Code::Kind::Lambda ? code.expr->type : code.binder->type, *closure.type,
               substitution);
  Frame frame{&*substitutions_.insert(std::move(substitution)).first, code.owner};
  for (std::size_t i = 0; i < code.captured.size(); ++i)
    frame.values[code.captured[i]] = closure.captured[i];
  if (code.is_recursive() && !is_closed(*code.binder)) {
    for (const types::Clause& member : code.binder->definition->clauses) {
      const types::Binder* name = member.binders[0];
      frame.values[name] = known({&code_of(*name), closure.substitution, closure.captured});
    }
  }
  return frame;
}

/// Lowers the code's body here and now.
Value Lowering::enter(const Closure& closure, Pending arguments) {
  const Code& code = *closure.code;
  Frame inner = frame_for(closure);
  Frame* outer = std::exchange(frame_, &inner);
  const types::Pattern* pattern =
      code.binder == nullptr ? nullptr : clause_of(*code.binder).pattern;
  Value result =
      pattern == nullptr || pattern->parts.empty()
          ? lower(*code.expr, arguments)
          : match_one(lower(*code.expr), *pattern, types_.result(*closure.type, arguments.size()),
                      [&] {
                        return apply(inner.values.at(code.binder), arguments, code.expr->location);
                      });
  frame_ = outer;
  return result;
}

/// Whether a recursion is wrapping this argument in more and more functions, as one does with a
/// continuation. Specialising to each would never end.
bool Lowering::keeps_growing(const Code& callee, std::size_t position,
                             const Value& argument) const {
  constexpr std::ptrdiff_t most_functions = 24;
  const std::string now = outline(argument, types_);
  for (const Instance* earlier = instance_; earlier != nullptr; earlier = earlier->parent) {
    if (earlier->callee.code != &callee || position >= earlier->arguments.size()) continue;
    const std::string before = outline(earlier->arguments[position], types_);
    if (now.size() <= before.size() || before.empty()) continue;
    if (now.find(before) != std::string::npos || std::ranges::count(now, '(') > most_functions)
      return true;
  }
  return false;
}

Value Lowering::call(const Closure& closure, Values arguments, const Location& location) {
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (arguments[i].closure && (as_data_.contains({closure.code->expr, i}) ||
                                 keeps_growing(*closure.code, i, arguments[i])))
      arguments[i] = {as_term(arguments[i])};
  }
  std::vector<TermPtr> leaves;
  const FunctionId function = specialise(closure, arguments, leaves, location);
  const TermPtr result = out_.call(function, std::move(leaves), location);
  bound_length(*closure.code->binder, result, location);
  return {result};
}

core::Function Lowering::declaration_of(const Instance& instance,
                                        const std::vector<Abstraction::Leaf>& leaves) {
  const Code& code = *instance.callee.code;
  const Values& arguments = instance.arguments;
  core::Function function{
      .name = display_name(*code.binder),
      .origin = code.binder->location.in_user_code() ? core::Origin::User : core::Origin::Library,
      .is_local = !code.binder->definition->is_top_level,
      .is_helper = code.binder->is_helper,
      .location = code.binder->location,
      .result = types_.result(*instance.callee.type, arguments.size()),
      .call_syntax = call_syntax(instance.callee, arguments, program_)};
  function.is_loop = code.binder->is_loop && function.origin == core::Origin::User;
  function.is_helper |= code.binder->is_loop;
  if (function.origin == core::Origin::User ? function.is_helper
                                            : std::ranges::any_of(arguments, is_library_lambda))
    function.origin = core::Origin::Generated;
  for (const auto& leaf : leaves) {
    function.parameters.push_back({{leaf.name}, leaf.is_captured});
    function.variables.push_back({leaf.name, leaf.term->type});
  }
  name_parameters(function, code.kind == Code::Kind::Lambda ? code.expr : nullptr, arguments,
                  program_);
  // A loop also gets what the functions that it calls have captured, which it may have no name for.
  for (std::size_t i = 0; function.is_loop && i < leaves.size(); ++i) {
    core::Parameter& parameter = function.parameters[i];
    if (parameter.captured && !is_named(leaves[i].term, parameter.name.name))
      parameter.expression = "";
  }
  return function;
}

FunctionId Lowering::specialise(const Closure& closure, const Values& arguments,
                                std::vector<TermPtr>& leaves, const Location& location) {
  const Code& code = *closure.code;
  Abstraction abstraction;
  Instance instance{
      0, *abstraction.abstract(known(closure)).closure, {}, instance_, blamed(location)};
  for (const Value& argument : arguments)
    instance.arguments.push_back(abstraction.abstract(argument));
  for (const auto& leaf : abstraction.leaves) leaves.push_back(leaf.term);
  charge(abstraction.shape.size() / 64, code.binder->location);
  const auto [entry, is_new] =
      specialisations_.try_emplace(abstraction.shape, program_.functions.size());
  if (!is_new) return entry->second;

  constexpr std::size_t cost_of_function = 10;
  charge(cost_of_function, code.binder->location);
  program_.functions.push_back(declaration_of(instance, abstraction.leaves));
  instance.function = entry->second;
  instances_.push_back(std::move(instance));
  return entry->second;
}

}  // namespace mlverify::frontend::lower
