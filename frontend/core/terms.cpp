#include "frontend/core/terms.hpp"

#include <algorithm>

#include "frontend/backwards.hpp"
#include "frontend/reachable.hpp"

namespace mlverify::frontend::core {
namespace {

TermPtr make_term(Term term) { return std::make_shared<const Term>(std::move(term)); }

}  // namespace

TermPtr variable(VariableId id, TypeId type) {
  return make_term({Operator::Variable, type, static_cast<std::int64_t>(id)});
}

TermPtr literal(std::int64_t number, TypeId type) {
  return make_term({Operator::Literal, type, number});
}

TermPtr construct(TypeId type, std::size_t constructor, std::vector<TermPtr> fields) {
  return make_term(
      {Operator::Construct, type, static_cast<std::int64_t>(constructor), std::move(fields)});
}

TermPtr string_literal(TypeId type, std::string_view bytes) {
  TermPtr text = construct(type, nil);
  for (const char byte : backwards(bytes)) {
    text = construct(type, cons, {literal(static_cast<unsigned char>(byte), char_type), text});
  }
  return text;
}

TermPtr operation(Operator op, std::vector<TermPtr> operands) {
  return make_term({op, op <= Operator::Negate ? int_type : bool_type, 0, std::move(operands)});
}

TermPtr is_between(std::int64_t first, const TermPtr& value, std::int64_t last) {
  return operation(Operator::And,
                   {operation(Operator::LessEqual, {literal(first, value->type), value}),
                    operation(Operator::LessEqual, {value, literal(last, value->type)})});
}

bool is_constant(const Term& term) {
  return term.op != Operator::Variable && term.operands.empty();
}

Exprs children_of(const Expr& expr) {
  Exprs children;
  if (const auto* let = std::get_if<Let>(&expr.node)) {
    for (const Binding& binding : let->bindings) children.push_back(binding.value.get());
    children.push_back(let->body.get());
  } else if (const auto* choice = std::get_if<If>(&expr.node)) {
    children = {choice->then_branch.get(), choice->else_branch.get()};
  } else if (const auto* analysis = std::get_if<Case>(&expr.node)) {
    for (const Arm& arm : analysis->arms) children.push_back(arm.body.get());
    if (analysis->otherwise) children.push_back(analysis->otherwise.get());
  } else if (const auto* attempt = std::get_if<Try>(&expr.node)) {
    children = {attempt->body.get(), attempt->on_value.get(), attempt->on_exception.get()};
  }
  return children;
}

Exprs nodes_of(const Expr& root) {
  return reachable(Exprs{&root}, [](const Expr* expr) { return children_of(*expr); });
}

Exprs reachable_from(const Expr& root, const Program& program) {
  return reachable(Exprs{&root}, [&](const Expr* expr) {
    const auto* call = std::get_if<Call>(&expr->node);
    return call != nullptr ? Exprs{program.functions[call->function].body.get()}
                           : children_of(*expr);
  });
}

std::vector<std::size_t> least_constructors(const std::vector<Type>& types, bool closures_exist) {
  std::vector<std::size_t> least;
  std::vector<bool> has_value;
  for (const Type& type : types) {
    least.push_back(type.constructors.size());
    has_value.push_back(!type.is_datatype() || (closures_exist && type.kind == TypeKind::Closure));
  }
  const auto can_be_built = [&](const Constructor& constructor) {
    return std::ranges::all_of(constructor.fields, [&](TypeId field) { return has_value[field]; });
  };
  for (bool changed = true; changed;) {
    changed = false;
    for (TypeId type = 0; type < types.size(); ++type) {
      if (has_value[type]) continue;
      const auto& constructors = types[type].constructors;
      auto found =
          std::ranges::find_if(constructors, [](const auto& c) { return c.fields.empty(); });
      if (found == constructors.end()) found = std::ranges::find_if(constructors, can_be_built);
      least[type] = found - constructors.begin();
      has_value[type] = found != constructors.end();
      changed = changed || has_value[type];
    }
  }
  return least;
}

}  // namespace mlverify::frontend::core
