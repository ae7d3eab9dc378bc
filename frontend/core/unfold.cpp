#include "frontend/core/unfold.hpp"

#include <algorithm>
#include <map>
#include <utility>

#include "frontend/core/terms.hpp"

namespace mlverify::frontend::core {
namespace {

/// The expression with each one directly inside it replaced.
template <typename Change>
ExprPtr with_children(const Expr& expr, const Change& change) {
  Expr copy = expr;
  if (auto* let = std::get_if<Let>(&copy.node)) {
    for (Binding& binding : let->bindings) binding.value = change(binding.value);
    let->body = change(let->body);
  } else if (auto* choice = std::get_if<If>(&copy.node)) {
    for (ExprPtr* branch : {&choice->then_branch, &choice->else_branch}) *branch = change(*branch);
  } else if (auto* analysis = std::get_if<Case>(&copy.node)) {
    for (Arm& arm : analysis->arms) arm.body = change(arm.body);
    if (analysis->otherwise) analysis->otherwise = change(analysis->otherwise);
  } else if (auto* attempt = std::get_if<Try>(&copy.node)) {
    for (ExprPtr* part : {&attempt->body, &attempt->on_value, &attempt->on_exception})
      *part = change(*part);
  }
  return std::make_shared<const Expr>(std::move(copy));
}

/// Copies of one function's body for known arguments, with new variables of the same function.
class Unfolder {
 public:
  Unfolder(const Program& program, FunctionId id)
      : variables(program.functions[id].variables), program_(program), id_(id) {}

  /// The call itself if its arguments choose no arm. Null if it does not come to an end.
  ExprPtr unfold(const ExprPtr& expr) {
    const std::vector<TermPtr>& arguments = std::get<Call>(expr->node).arguments;
    if (std::ranges::none_of(arguments, [&](const TermPtr& term) { return builds_variant(*term); }))
      return expr;
    Values values;
    for (const TermPtr& argument : arguments) values.emplace(values.size(), argument);
    const bool outer = std::exchange(has_chosen_, false);
    const ExprPtr body = copy(*program_.functions[id_].body, values);
    const bool is_progress = std::exchange(has_chosen_, outer);
    const ExprPtr result = is_progress ? unfold_all(body) : expr;
    return room_ > 0 ? result : nullptr;
  }

  std::vector<Variable> variables;

 private:
  using Values = std::map<VariableId, TermPtr>;

  [[nodiscard]] bool builds_variant(const Term& term) const {
    const TypeKind kind = program_.types[term.type].kind;
    const auto builds = [&](const TermPtr& part) { return builds_variant(*part); };
    return term.op == Operator::Construct &&
           (kind == TypeKind::Variant ||
            (kind == TypeKind::Tuple && std::ranges::any_of(term.operands, builds)));
  }

  ExprPtr unfold_all(const ExprPtr& expr) {
    if (room_ <= 0) return expr;
    const auto* call = std::get_if<Call>(&expr->node);
    if (call == nullptr || call->function != id_)
      return with_children(*expr, [&](const ExprPtr& child) { return unfold_all(child); });
    const ExprPtr unfolded = unfold(expr);
    return unfolded ? unfolded : expr;
  }

  VariableId rename(VariableId old, Values& values) {
    variables.push_back(Variable(variables[old]));
    values[old] = variable(variables.size() - 1, variables[old].type);
    return variables.size() - 1;
  }

  static TermPtr copy(const TermPtr& term, const Values& values) {
    if (term->op == Operator::Variable) return values.at(term->number);
    Term result = *term;
    for (TermPtr& operand : result.operands) operand = copy(operand, values);
    return std::make_shared<const Term>(std::move(result));
  }

  ExprPtr copy(const Expr& expr, const Values& values) {
    if (--room_ <= 0) return make_expr(expr.type, Stop{});
    return std::visit([&](const auto& node) { return copy(node, expr.type, values); }, expr.node);
  }

  static ExprPtr copy(const Return& node, TypeId type, const Values& values) {
    return make_expr(type, Return{copy(node.value, values)});
  }

  static ExprPtr copy(const Raise& node, TypeId type, const Values& values) {
    return make_expr(type, Raise{node.site, copy(node.exception, values)});
  }

  static ExprPtr copy(Call node, TypeId type, const Values& values) {
    for (TermPtr& argument : node.arguments) argument = copy(argument, values);
    return make_expr(type, std::move(node));
  }

  ExprPtr copy(const If& node, TypeId type, const Values& values) {
    const ExprPtr then_branch = copy(*node.then_branch, values);
    return make_expr(
        type, If{copy(node.condition, values), then_branch, copy(*node.else_branch, values)});
  }

  ExprPtr copy(const Let& node, TypeId type, Values values) {
    Let let;
    for (const Binding& binding : node.bindings) {
      const ExprPtr value = copy(*binding.value, values);
      const auto* plain = std::get_if<Return>(&value->node);
      if (plain != nullptr && plain->value->op <= Operator::Construct) {
        values[binding.variable] = plain->value;
      } else {
        let.bindings.push_back({rename(binding.variable, values), value});
      }
    }
    let.body = copy(*node.body, values);
    return let.bindings.empty() ? let.body : make_expr(type, let);
  }

  ExprPtr copy(Case node, TypeId type, Values values) {
    node.subject = copy(node.subject, values);
    if (node.subject->op == Operator::Construct) {
      has_chosen_ |= program_.types[node.subject->type].kind == TypeKind::Variant;
      const auto arm = std::ranges::find(node.arms, static_cast<std::size_t>(node.subject->number),
                                         &Arm::constructor);
      if (arm == node.arms.end()) return copy(*node.otherwise, values);
      for (std::size_t i = 0; i < arm->fields.size(); ++i)
        values[arm->fields[i]] = node.subject->operands[i];
      return copy(*arm->body, values);
    }
    if (node.otherwise) node.otherwise = copy(*node.otherwise, values);
    for (Arm& arm : node.arms) {
      Values inside = values;
      for (VariableId& field : arm.fields) field = rename(field, inside);
      arm.body = copy(*arm.body, inside);
    }
    return make_expr(type, std::move(node));
  }

  /// A function that rewrites seldom does anything else.
  template <typename Other>
  ExprPtr copy(const Other& /*node*/, TypeId type, const Values& /*values*/) {
    room_ = 0;
    return make_expr(type, Stop{});
  }

  const Program& program_;
  FunctionId id_;
  int room_ = 120;
  bool has_chosen_ = false;
};

void unfold_function(Program& program, FunctionId id) {
  std::map<const Expr*, ExprPtr> done;
  bool has_changed = false;
  const auto visit = [&](const auto& self, const ExprPtr& expr) -> ExprPtr {
    if (done.contains(expr.get())) return done.at(expr.get());
    const auto* call = std::get_if<Call>(&expr->node);
    if (call == nullptr || call->function != id) {
      return done[expr.get()] =
                 with_children(*expr, [&](const ExprPtr& child) { return self(self, child); });
    }
    Unfolder unfolder(program, id);
    const ExprPtr unfolded = unfolder.unfold(expr);
    if (!unfolded || unfolded == expr) return expr;
    program.functions[id].variables = std::move(unfolder.variables);
    has_changed = true;
    return done[expr.get()] = unfolded;
  };
  const ExprPtr body = visit(visit, program.functions[id].body);
  if (has_changed) program.functions[id].body = body;
}

}  // namespace

void unfold_rewrites(Program& program) {
  for (FunctionId id = 0; id < program.functions.size(); ++id) {
    if (program.functions[id].origin == Origin::User) unfold_function(program, id);
  }
}

}  // namespace mlverify::frontend::core
