// `let`, `let rec` and `external`.

#include <algorithm>
#include <utility>

#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {
namespace {

Primitive primitive_named(const std::string& name) {
  using enum Primitive;
  // clang-format off
  static const std::map<std::string, Primitive> primitives{
      {"%add", Add}, {"%subtract", Subtract}, {"%multiply", Multiply}, {"%divide", Divide},
      {"%remainder", Remainder}, {"%negate", Negate}, {"%equal", Equal}, {"%not_equal", NotEqual},
      {"%less", Less}, {"%less_equal", LessEqual}, {"%greater", Greater},
      {"%greater_equal", GreaterEqual}, {"%compare", Compare}, {"%same", Same},
      {"%identical", Identical}, {"%not_identical", NotIdentical}, {"%not", Not}, {"%and", And},
      {"%or", Or}, {"%apply", Apply}, {"%pipe", Pipe}, {"%identity", Identity},
      {"%ignore", Ignore}, {"%first", First}, {"%second", Second}, {"%raise", Raise},
      {"%failwith", Failwith}, {"%invalid_arg", InvalidArg}, {"%assume", Assume}, {"%stop", Stop},
      {"%same_multiset", SameMultiset}, {"%same_set", SameSet}, {"%choose", Choose},
      {"%choose_below", ChooseBelow}, {"%unspecified", Unspecified}, {"%reference", Reference},
      {"%dereference", Dereference}, {"%assign", Assign}, {"%increment", Increment},
      {"%decrement", Decrement}, {"%same_key", SameKey}, {"%arbitrary", Arbitrary},
      {"%is_apart", IsApart}, {"%unordered", Unordered}, {"%refuse", Refuse}, {"%printf", Printf},
      {"%fprintf", Fprintf}, {"%sprintf", Sprintf},
  };
  // clang-format on
  return primitives.at(name);
}

/// The `'a. t` of `let f : 'a. t = ...`, or null.
const syntax::TypeExpr* universal_annotation(const syntax::Pattern& pattern) {
  const bool is_universal = pattern.kind == syntax::Pattern::Kind::Annotated &&
                            pattern.type->kind == syntax::TypeExpr::Kind::Universal &&
                            pattern.parts[0].kind == syntax::Pattern::Kind::Variable;
  return is_universal ? pattern.type.get() : nullptr;
}

/// The `fun` with the definition of this `let` around what it does once it has its arguments.
const Expr* with_let_inside(const Expr& let, Expr lambda, World& world) {
  const auto under_let = [&](const Expr* body) {
    Expr inner = let;
    inner.type = body->type;
    inner.parts = {body};
    return world.add(std::move(inner));
  };
  for (Case& arm : lambda.cases) {
    if (arm.guard != nullptr) arm.guard = under_let(arm.guard);
    arm.body = arm.body->kind == Expr::Kind::Lambda ? with_let_inside(let, *arm.body, world)
                                                    : under_let(arm.body);
  }
  return world.add(std::move(lambda));
}

/// `let g = fun ... in fun x -> e` is `fun x -> let g = fun ... in e`. Other values stay as they
/// are.
const Expr* as_function(const Expr* value, World& world) {
  if (value->kind != Expr::Kind::Let ||
      !std::ranges::all_of(value->definition->clauses, &Clause::is_function))
    return value;
  const Expr* body = as_function(value->parts[0], world);
  return body->kind == Expr::Kind::Lambda ? with_let_inside(*value, *body, world) : value;
}

}  // namespace

void Checker::define(const syntax::ValueDefinition& node, const Location& location,
                     Module& defined) {
  Definition& definition = *world_.add(Definition{location, {}, node.is_recursive, depth_ == 0});
  Bound bound;
  ++level_;
  for (const syntax::Binding& binding : node.bindings)
    add_clause(binding.pattern, definition, bound);
  const Module visible = node.is_recursive ? module_of(bound) : Module();
  const Scope::Layer layer(scope_, &visible);
  for (std::size_t i = 0; i < node.bindings.size(); ++i) {
    Clause& clause = definition.clauses[i];
    if (definition.is_top_level) {
      current_name_ = clause.binders.empty() ? "" : prefix_ + clause.binders[0]->name;
    }
    clause.value = check_bound_value(*node.bindings[i].value, clause);
  }
  --level_;
  for (Clause& clause : definition.clauses) {
    if (!is_value(*clause.value)) store_.restrict_to_covariant(clause.pattern->type, level_);
    // Lowering evaluates a polymorphic value again at each use, which state would show.
    if (depth_ > 0 && world_.has_cells && !is_repeatable(*clause.value))
      store_.restrict_to_covariant(store_.arrow(clause.pattern->type, predefined_.unit_type),
                                   level_);
  }
  for (std::size_t i = 0; i < node.bindings.size(); ++i) {
    generalise(definition.clauses[i], node.bindings[i].pattern);
    if (const Location& mark = node.bindings[i].lemma_mark; mark.source)
      mark_lemma(definition.clauses[i], mark);
  }
  if (definition.is_recursive) settle_recursion(definition);
  phrases_.push_back(&definition);
  defined = module_of(bound);
}

void Checker::add_clause(const syntax::Pattern& pattern, Definition& definition, Bound& bound) {
  Clause clause{check(pattern, fresh(), bound)};
  close_variants({clause.pattern});
  clause.binders = binders_of(*clause.pattern);
  for (const Binder* variable : clause.binders) {
    Binder& binder = *bound.at(variable->name);
    binder.definition = &definition;
    binder.clause = definition.clauses.size();
    if (definition.is_top_level) binder.prefix = prefix_;
    if (in_library_ && definition.is_top_level) {
      binder.library = library_;
      binder.is_helper = binder.name.starts_with('_') &&
                         !world_.has_established_value(library_, binder.name.substr(1));
    }
    if (const auto* type = universal_annotation(pattern)) {
      binder.type = translate_scheme(type->arguments[0]);
    }
  }
  definition.clauses.push_back(std::move(clause));
}

const Expr* Checker::check_bound_value(const syntax::Expr& value, const Clause& clause) {
  try {
    return check(value, clause.pattern->type);
  } catch (const Refusal& refusal) {
    const Binder* name = clause.pattern->binder;
    if (name == nullptr || refusal.diagnostic().message != "Unbound value " + name->name) throw;
    Diagnostic error = refusal.diagnostic();
    error.hint = "A function that calls itself must be defined with let rec.";
    throw Refusal(error);
  }
}

void Checker::generalise(Clause& clause, const syntax::Pattern& written) {
  store_.set_place(written.location);
  store_.generalise(clause.pattern->type, level_);
  for (const Binder* binder : clause.binders) {
    clause.is_polymorphic = store_.generalise(binder->type, level_) || clause.is_polymorphic;
  }
  if (universal_annotation(written) != nullptr &&
      !store_.subsumes(clause.pattern->type, clause.binders[0]->type, level_)) {
    refuse(DiagnosticKind::Type, clause.value->location,
           "This definition has type " + TypePrinter().print(clause.pattern->type) +
               "\nwhich is less general than " + TypePrinter().print(clause.binders[0]->type));
  }
}

void Checker::mark_lemma(Clause& clause, const Location& mark) {
  if (depth_ > 0) {
    refuse(DiagnosticKind::Input, mark, "A local definition cannot be a lemma",
           "Move it to the top level, with the variables that it uses as parameters.");
  }
  if (clause.pattern->binder == nullptr ||
      store_.head(clause.pattern->type)->kind != Type::Kind::Arrow) {
    refuse(DiagnosticKind::Input, mark, "A lemma must be a function",
           "Its parameters are what it holds for. If there are none, write ().");
  }
  clause.is_lemma = true;
}

/// A `let rec` of other things than functions is in the subset only if it needs no `rec`.
void Checker::settle_recursion(Definition& definition) {
  if (std::ranges::all_of(definition.clauses, &Clause::is_function)) return;
  bool uses_itself = false;
  for (const Clause& clause : definition.clauses) {
    for (const Binder* used : free_variables(*clause.value)) {
      uses_itself = uses_itself || used->definition == &definition;
    }
  }
  for (Clause& clause : definition.clauses) {
    if (uses_itself) clause.value = as_function(clause.value, world_);
  }
  if (std::ranges::all_of(definition.clauses, &Clause::is_function)) return;
  definition.is_recursive = false;
  for (Clause& clause : definition.clauses) {
    if (!uses_itself || clause.value->kind == Expr::Kind::Unsupported) continue;
    clause.value = world_.add(Expr{.kind = Expr::Kind::Unsupported,
                                   .type = clause.value->type,
                                   .location = clause.value->location,
                                   .parts = {clause.value},
                                   .text = "recursive values other than functions",
                                   .is_total = true});
  }
}

void Checker::define(const syntax::Evaluate& node, const Location& location, Module& defined) {
  const syntax::Pattern anything{syntax::Pattern::Kind::Any, location};
  define(syntax::ValueDefinition{false, {{anything, node.value}}}, location, defined);
}

void Checker::define(const syntax::ValueDeclaration& node, const Location& location,
                     Module& defined) {
  Binder& binder =
      *world_.add(Binder{node.name.name, prefix_, translate_scheme(node.type), location});
  binder.library = library_;
  if (!in_library_) {
    binder.outside = "external functions";
  } else if (node.strings[0].starts_with('%')) {
    binder.primitive = primitive_named(node.strings[0]);
    world_.has_choices |= node.strings[0].starts_with("%choose");
    world_.has_exit |= binder.primitive == Primitive::Stop;
    world_.has_cells |=
        binder.primitive >= Primitive::Reference && binder.primitive <= Primitive::Decrement;
  } else {
    binder.outside =
        node.strings[0].empty() ? "functions such as " + prefix_ + binder.name : node.strings[0];
    binder.is_total = node.strings.size() > 1;
  }
  defined.values[binder.name] = {&binder, binder.type};
}

}  // namespace mlverify::frontend::types
