// A core program as text.
#pragma once

#include <fmt/format.h>

#include <array>

#include "frontend/core/program.hpp"

namespace mlverify::frontend::core {

class Printer {
 public:
  Printer(const Program& program, const Function& function)
      : program_(program), function_(function) {}

  std::string definition(FunctionId id) {
    std::string text = fmt::format("{}#{}", function_.name, id);
    for (VariableId i = 0; i < function_.parameters.size(); ++i) {
      text += fmt::format(" ({} : {})", name(i), program_.types[function_.variables[i].type].name);
    }
    return fmt::format("{} : {} ={}\n", text, program_.types[function_.result].name,
                       block(function_.body));
  }

 private:
  [[nodiscard]] std::string name(VariableId id) const {
    return fmt::format("{}_{}", function_.variables[id].name, id);
  }

  [[nodiscard]] std::string terms(const std::vector<TermPtr>& operands) const {
    std::string text;
    for (const TermPtr& operand : operands) text += " " + term(operand);
    return text;
  }

  [[nodiscard]] std::string term(const TermPtr& value) const {
    constexpr std::array symbols{
        "",          "",     "",   "+", "-",   "*",  "/",  "mod",
        "neg",       "<",    "<=", "=", "not", "&&", "||", "eq_as_multiset",
        "eq_as_set", "fits", "=="};
    if (value->op == Operator::Variable) return name(value->number);
    if (value->op == Operator::Literal) return std::to_string(value->number);
    const std::string head = value->op == Operator::Construct
                                 ? program_.types[value->type].constructors[value->number].name
                                 : symbols.at(static_cast<std::size_t>(value->op));
    return value->operands.empty() ? head : "(" + head + terms(value->operands) + ")";
  }

  [[nodiscard]] std::string line() const { return "\n" + std::string(2 * depth_, ' '); }

  std::string block(const ExprPtr& expr) {
    ++depth_;
    std::string text = line();
    text += std::visit([this](const auto& node) { return show(node); }, expr->node);
    --depth_;
    return text;
  }

  std::string show(const Return& node) { return term(node.value); }
  std::string show(const Call& node) {
    return fmt::format("{}#{}{}", program_.functions[node.function].name, node.function,
                       terms(node.arguments));
  }
  std::string show(const Access& node) {
    constexpr std::array words{"allocate", "read", "write", "same_cell"};
    return words.at(static_cast<std::size_t>(node.kind)) + terms(node.operands);
  }
  std::string show(const Let& node) {
    std::string text;
    for (const Binding& binding : node.bindings) {
      text += "let " + name(binding.variable) + " =" + block(binding.value) + line();
    }
    return text + "in" + block(node.body);
  }
  std::string show(const If& node) {
    const std::string text = "if " + term(node.condition) + block(node.then_branch);
    return text + line() + "else" + block(node.else_branch);
  }
  std::string show(const Case& node) {
    std::string text = "case " + term(node.subject);
    for (const Arm& arm : node.arms) {
      text += line() + "| " + program_.types[node.subject->type].constructors[arm.constructor].name;
      for (const VariableId field : arm.fields) text += " " + name(field);
      text += " ->" + block(arm.body);
    }
    if (node.otherwise) text += line() + "| _ ->";
    return node.otherwise ? text + block(node.otherwise) : text;
  }
  std::string show(const Assert& node) {
    return fmt::format("assert@{} {}", node.site, term(node.condition));
  }
  std::string show(const Raise& node) {
    return fmt::format("raise@{} {}", node.site, term(node.exception));
  }
  std::string show(const Try& node) {
    std::string text = "try" + block(node.body);
    text += line() + "| " + name(node.value) + " ->";
    text += block(node.on_value);
    text += line() + "| exception " + name(node.exception) + " ->";
    return text + block(node.on_exception);
  }
  std::string show(const Reraise& node) { return "reraise " + name(node.exception); }
  static std::string show(const Stop& /*node*/) { return "stop"; }
  std::string show(const Choose& node) {
    if (node.in_practice) return "unspecified " + term(node.in_practice);
    return node.bound ? "choose " + term(node.bound) : "choose";
  }

  const Program& program_;
  const Function& function_;
  std::size_t depth_ = 0;
};

inline std::string format_program(const Program& program) {
  std::string text;
  for (FunctionId id = 0; id < program.functions.size(); ++id) {
    text += Printer(program, program.functions[id]).definition(id);
  }
  return text;
}

}  // namespace mlverify::frontend::core
