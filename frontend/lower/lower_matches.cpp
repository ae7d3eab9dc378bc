// `match`, `function` and `try`, as the code of their decision trees.

#include <map>

#include "frontend/lower/lowering.hpp"

namespace mlverify::frontend::lower {
namespace {

using types::Pattern;

bool is_plain(const types::Case& arm) {
  return arm.guard == nullptr && arm.pattern->parts.empty() &&
         (arm.pattern->kind == Pattern::Kind::Any || arm.pattern->kind == Pattern::Kind::Bind);
}

void count_leaves(const Decision& decision, std::vector<std::size_t>& leaves) {
  if (decision.kind == Decision::Kind::Arm) ++leaves[decision.arm];
  for (const Decision& branch : decision.branches) count_leaves(branch, leaves);
}

}  // namespace

/// An arm is lowered once. If several paths lead to it, each assigns the same variables first.
struct Lowering::ArmState {
  bool is_shared = false;
  std::map<const types::Binder*, TermPtr> variables = {};
  ExprPtr guard = {};
  ExprPtr body = {};
};

/// A tuple that is matched on directly is evaluated from left to right.
Value Lowering::lower_subject(const types::Expr& expr) {
  if (expr.kind != types::Expr::Kind::Construct || expr.constructor != nullptr) return lower(expr);
  std::vector<TermPtr> components;
  for (const types::Expr* part : expr.parts) components.push_back(out_.atom(lower_term(*part)));
  return {core::construct(type_of(expr), 0, std::move(components))};
}

Value Lowering::lower_match(const types::Expr& expr, Pending pending) {
  if (expr.handlers.empty()) return match_cases(lower_subject(*expr.parts[0]), expr, pending);
  const TypeId result = type_of(expr, pending);
  const auto on_value = [&](const TermPtr& value) {
    return as_term(match_cases({value}, expr, pending));
  };
  const auto handler = [&](std::size_t arm) { return lower(*expr.handlers[arm].body, pending); };
  const auto on_exception = [&](const TermPtr& caught) {
    const auto pass_on = [&] { return core::make_expr(result, core::Reraise{id_of(caught)}); };
    return as_term(match({caught}, {expr.handlers, result, handler, pass_on}));
  };
  return {attempt(block([&] { return lower(*expr.parts[0]); }), on_value, on_exception)};
}

TermPtr Lowering::attempt(const ExprPtr& body,
                          const std::function<TermPtr(const TermPtr&)>& on_value,
                          const std::function<TermPtr(const TermPtr&)>& on_exception) {
  const TermPtr value = out_.fresh(body->type);
  const TermPtr caught = out_.fresh(core::exception_type);
  const ExprPtr returned = out_.block([&] { return on_value(value); });
  const ExprPtr raised = sparing_failures(caught, out_.block([&] { return on_exception(caught); }));
  return out_.emit(core::make_expr(returned->type,
                                   core::Try{body, id_of(value), returned, id_of(caught), raised}));
}

std::function<ExprPtr()> Lowering::match_failure(TypeId result, const Location& location) {
  return [this, result, &location] {
    return raise(result, core::SiteKind::Match, location,
                 exception(world_.predefined.match_failure));
  };
}

/// `expr` is a `match` or a function.
Value Lowering::match_cases(const Value& subject, const types::Expr& expr, Pending pending) {
  TypeId result = type_of(expr, pending);
  if (expr.kind == types::Expr::Kind::Lambda) {
    result = types_.result(result);
    doubt_early_match(expr, pending.size());
  }
  return match(subject, {expr.cases, result,
                         [&](std::size_t arm) { return lower(*expr.cases[arm].body, pending); },
                         match_failure(result, expr.location)});
}

Value Lowering::match_one(const Value& subject, const Pattern& pattern, TypeId result,
                          const std::function<Value()>& body) {
  const types::Case only{&pattern};
  return match(subject, {{&only, 1},
                         result,
                         [&](std::size_t /*arm*/) { return body(); },
                         match_failure(result, pattern.location)});
}

void Lowering::bind(const types::Binder* binder, const Value& value) {
  if (binder == nullptr) return;
  const Value& bound = frame_->values[binder] = value.term ? Value{out_.atom(value.term)} : value;
  if (bound.term) out_.suggest_name(bound.term, binder->name);
}

Value Lowering::match(const Value& subject, const Matching& matching) {
  if (!matching.cases.empty() && is_plain(matching.cases[0])) {
    bind(matching.cases[0].pattern->binder, subject);
    return matching.body(0);
  }
  TermPtr term = as_term(subject);
  if (term->op != core::Operator::Construct) term = out_.atom(term);
  const Decision tree = decide(term, matching.cases, out_, types_, [&](std::size_t steps) {
    charge(steps, matching.cases[0].pattern->location);
  });
  if (tree.kind == Decision::Kind::Arm && tree.branches.empty()) {
    for (const auto& binding : tree.bindings)
      bind(binding.first->binder, {value_of_binding(binding)});
    return matching.body(tree.arm);
  }
  std::vector<std::size_t> leaves(matching.cases.size());
  count_leaves(tree, leaves);
  std::vector<ArmState> arms;
  for (const std::size_t count : leaves) arms.push_back({count > 1});
  return {out_.emit(emit_decision(tree, matching, arms))};
}

ExprPtr Lowering::emit_decision(const Decision& decision, const Matching& matching,
                                std::vector<ArmState>& arms) {
  if (decision.kind == Decision::Kind::Fail) return matching.failure();
  if (decision.kind == Decision::Kind::Arm)
    return out_.block([&] { return emit_arm(decision, matching, arms); });
  std::vector<ExprPtr> branches;
  for (const Decision& branch : decision.branches) {
    ExprPtr& body = branches.emplace_back(emit_decision(branch, matching, arms));
    if (!branch.reads.empty()) body = core::make_expr(body->type, core::Let{branch.reads, body});
  }
  if (decision.kind == Decision::Kind::Test)
    return core::make_if(decision.term, branches[0], branches[1]);
  core::Case analysis{decision.term, decision.arms,
                      branches.size() > decision.arms.size() ? branches.back() : nullptr};
  for (std::size_t i = 0; i < analysis.arms.size(); ++i) analysis.arms[i].body = branches[i];
  return core::make_expr(matching.result, std::move(analysis));
}

TermPtr Lowering::emit_arm(const Decision& leaf, const Matching& matching,
                           std::vector<ArmState>& arms) {
  ArmState& state = arms[leaf.arm];
  for (const Decision::Binding& binding : leaf.bindings) {
    const types::Binder* binder = binding.first->binder;
    TermPtr value = value_of_binding(binding);
    if (state.is_shared) {
      TermPtr& variable = state.variables[binder];
      if (!variable) variable = out_.fresh(value->type);
      out_.assign(variable, core::returning(value));
      value = variable;
    }
    bind(binder, {value});
  }
  const types::Expr* guard = matching.cases[leaf.arm].guard;
  if (!state.body) {
    if (guard != nullptr) state.guard = block([&] { return lower(*guard); });
    state.body = block([&] { return matching.body(leaf.arm); });
  }
  if (guard == nullptr) return out_.emit(state.body);
  const TermPtr holds = out_.emit(state.guard);
  return out_.emit(
      core::make_if(holds, state.body, emit_decision(leaf.branches[0], matching, arms)));
}

TermPtr Lowering::value_of_binding(const Decision::Binding& binding) {
  const auto& [pattern, term] = binding;
  if (pattern->parts.empty()) return term;
  return retype(term, pattern->parts, type_of(pattern->binder->type, pattern->location));
}

/// The name in `None as x` can have another type than the value it matched. This builds the value
/// again at that type, given that it matches one of the patterns.
TermPtr Lowering::retype(const TermPtr& term, std::vector<const Pattern*> patterns, TypeId target) {
  if (term->type == target) return term;
  std::map<std::size_t, std::vector<const Pattern*>> by_constructor;
  while (!patterns.empty()) {
    const Pattern* pattern = patterns.back();
    patterns.pop_back();
    if (pattern->kind == Pattern::Kind::Construct) {
      if (const auto index = types_.index_of(pattern->constructor, term->type, pattern->location))
        by_constructor[*index].push_back(pattern);
    } else {
      patterns.insert(patterns.end(), pattern->parts.begin(), pattern->parts.end());
    }
  }
  core::Case analysis{term, {}, nullptr};
  for (const auto& alternatives : by_constructor) {
    const std::size_t constructor = alternatives.first;
    const Pattern& first = *alternatives.second[0];
    const std::size_t twin = types_.index_of(first.constructor, target, first.location).value();
    std::vector<TermPtr> fields;
    analysis.arms.push_back(out_.arm(term->type, constructor, fields));
    analysis.arms.back().body = out_.block([&] {
      for (std::size_t i = 0; i < fields.size(); ++i) {
        std::vector<const Pattern*> parts;
        for (const Pattern* alternative : alternatives.second)
          parts.push_back(alternative->parts[i]);
        fields[i] = retype(fields[i], parts, types_[target].constructors[twin].fields[i]);
      }
      return core::construct(target, twin, fields);
    });
  }
  if (analysis.arms.size() < types_[term->type].constructors.size()) {
    analysis.otherwise = core::make_expr(target, core::Stop{});
  }
  return out_.emit(core::make_expr(target, std::move(analysis)));
}

}  // namespace mlverify::frontend::lower
