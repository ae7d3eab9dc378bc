#pragma once

#include <algorithm>
#include <set>
#include <stdexcept>

#include "frontend/core/terms.hpp"

namespace mlverify::frontend::core {

/// Checks what program.hpp promises of a function: types agree, cases are covered, and a variable
/// is bound before its use and once on a path. Throws `std::logic_error`.
class WellFormed {
 public:
  WellFormed(const Program& program, const Function& function)
      : program_(program), function_(function) {
    for (VariableId id = 0; id < function.parameters.size(); ++id) bound_.insert(id);
    check(function.body, function.result);
  }

 private:
  void require(bool holds, const char* promise) const {
    if (!holds) throw std::logic_error("in " + function_.name + ": " + promise);
  }
  [[nodiscard]] TypeId type_of(VariableId id) const { return function_.variables.at(id).type; }

  void check(const TermPtr& term, TypeId type) {
    require(term->type == type, "a term has the expected type");
    if (term->op == Operator::Variable) {
      require(bound_.contains(term->number) && type_of(term->number) == type,
              "a variable is bound");
    } else if (term->op == Operator::Construct) {
      const auto& fields = program_.types[type].constructors.at(term->number).fields;
      require(program_.types[type].kind != TypeKind::Cell, "no term builds a cell");
      require(fields.size() == term->operands.size(), "a constructor has all its fields");
      for (std::size_t i = 0; i < fields.size(); ++i) check(term->operands[i], fields[i]);
    } else {
      for (const TermPtr& operand : term->operands) {
        const bool is_number = program_.types[operand->type].is_integer();
        require(is_number || term->op > Operator::LessEqual, "arithmetic is on integers");
        check(operand, is_number ? operand->type : term->operands[0]->type);
      }
    }
  }

  void check(const ExprPtr& expr, TypeId type, const std::vector<VariableId>& binding = {}) {
    require(expr->type == type, "an expression has the expected type");
    for (const VariableId id : binding)
      require(bound_.insert(id).second, "a variable is bound once");
    std::visit([this, type](const auto& node) { visit(node, type); }, expr->node);
    for (const VariableId id : binding) bound_.erase(id);
  }

  void visit(const Return& node, TypeId type) { check(node.value, type); }
  void visit(const Let& node, TypeId type) {
    for (const Binding& binding : node.bindings) {
      check(binding.value, type_of(binding.variable));
      require(bound_.insert(binding.variable).second, "a variable is bound once");
    }
    check(node.body, type);
    for (const Binding& binding : node.bindings) bound_.erase(binding.variable);
  }
  void visit(const Call& node, TypeId type) {
    const Function& callee = program_.functions.at(node.function);
    require(callee.result == type && callee.parameters.size() == node.arguments.size(),
            "a call fits");
    for (std::size_t i = 0; i < node.arguments.size(); ++i)
      check(node.arguments[i], callee.variables[i].type);
  }
  void visit(const If& node, TypeId type) {
    check(node.condition, bool_type);
    check(node.then_branch, type);
    check(node.else_branch, type);
  }
  void visit(const Case& node, TypeId type) {
    check(node.subject, node.subject->type);
    const auto& constructors = program_.types[node.subject->type].constructors;
    require(node.otherwise || node.arms.size() == constructors.size(), "a case covers its type");
    for (const Arm& arm : node.arms) {
      require(std::ranges::equal(constructors.at(arm.constructor).fields, arm.fields,
                                 [&](TypeId field, VariableId id) { return field == type_of(id); }),
              "an arm binds its fields");
      check(arm.body, type, arm.fields);
    }
    if (node.otherwise) check(node.otherwise, type);
  }
  void visit(const Assert& node, TypeId type) {
    require(type == unit_type, "an assertion gives unit");
    check(node.condition, bool_type);
    for (const TermPtr& side : node.sides) check(side, node.sides[0]->type);
  }
  void visit(const Raise& node, TypeId /*type*/) { check(node.exception, exception_type); }
  void visit(const Try& node, TypeId type) {
    check(node.body, type_of(node.value));
    check(node.on_value, type, {node.value});
    check(node.on_exception, type, {node.exception});
  }
  void visit(const Reraise& node, TypeId /*type*/) {
    require(bound_.contains(node.exception), "a handler is open");
  }
  void visit(const Stop& /*node*/, TypeId /*type*/) {}
  void visit(const Choose& node, TypeId type) {
    require(type == int_type, "a choice is an integer");
    if (node.bound) check(node.bound, int_type);
  }
  void visit(const Access& node, TypeId type) {
    const bool allocates = node.kind == Access::Kind::Allocate;
    const TypeId cell = allocates ? type : node.operands[0]->type;
    require(program_.types[cell].kind == TypeKind::Cell, "only a cell is accessed");
    const TypeId contents = program_.types[cell].constructors[0].fields[0];
    check(node.operands[0], allocates ? contents : cell);
    if (node.kind == Access::Kind::Read) require(type == contents, "a read gives the contents");
    if (node.kind == Access::Kind::Write) check(node.operands[1], contents);
    if (node.kind == Access::Kind::Compare) check(node.operands[1], cell);
  }

  const Program& program_;
  const Function& function_;
  std::set<VariableId> bound_;
};

inline void require_well_formed(const Program& program) {
  for (const Function& function : program.functions) WellFormed(program, function);
  const std::vector<std::size_t> least = least_constructors(program.types);
  for (TypeId type = 0; type < least.size(); ++type) {
    if (program.types[type].is_datatype() &&
        least[type] == program.types[type].constructors.size()) {
      throw std::logic_error(program.types[type].name + " has no finite value");
    }
  }
}

}  // namespace mlverify::frontend::core
