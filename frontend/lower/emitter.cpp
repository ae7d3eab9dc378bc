#include "frontend/lower/emitter.hpp"

#include <algorithm>

#include "frontend/core/cells.hpp"

namespace mlverify::frontend::lower {
namespace {

bool never_returns(const core::Binding& binding) {
  const auto& node = binding.value->node;
  return std::holds_alternative<core::Raise>(node) || std::holds_alternative<core::Reraise>(node) ||
         std::holds_alternative<core::Stop>(node);
}

}  // namespace

FunctionId Emitter::declare(core::Program& program, const std::string& name,
                            const std::vector<core::Variable>& parameters, TypeId result) {
  core::Function function{.name = name, .variables = parameters, .result = result};
  for (const core::Variable& parameter : parameters)
    function.parameters.push_back({{parameter.name}});
  use_plain_call_syntax(function);
  program.functions.push_back(std::move(function));
  return program.functions.size() - 1;
}

TermPtr Emitter::parameter(std::size_t index) const {
  return core::variable(index, program_->functions[function_].variables[index].type);
}

TermPtr Emitter::fresh(TypeId type, std::string name) {
  auto& variables = program_->functions[function_].variables;
  variables.push_back({std::move(name), type});
  return core::variable(variables.size() - 1, type);
}

void Emitter::suggest_name(const TermPtr& term, const std::string& name) {
  if (term->op != core::Operator::Variable) return;
  std::string& current = program_->functions[function_].variables[term->number].name;
  if (current.empty()) current = name;
}

TermPtr Emitter::emit(const ExprPtr& expr) {
  if (const auto* plain = std::get_if<core::Return>(&expr->node)) return plain->value;
  TermPtr result = fresh(expr->type);
  assign(result, expr);
  return result;
}

void Emitter::assign(const TermPtr& variable, ExprPtr value) {
  bindings_.push_back({id_of(variable), std::move(value)});
}

TermPtr Emitter::atom(const TermPtr& term) {
  if (term->operands.empty()) return term;
  TermPtr result = fresh(term->type);
  assign(result, core::returning(term));
  return result;
}

TermPtr Emitter::call(FunctionId callee, std::vector<TermPtr> arguments, const Location& location) {
  const TypeId result = program_->functions[callee].result;
  return emit(core::make_expr(result, core::Call{callee, std::move(arguments), location}));
}

TermPtr Emitter::field(const TermPtr& product, std::size_t index) {
  if (product->op == core::Operator::Construct) return product->operands[index];
  std::vector<TermPtr> fields;
  core::Arm only = arm(product->type, 0, fields);
  only.body = core::returning(fields[index]);
  return emit(core::make_expr(fields[index]->type, core::Case{product, {only}, nullptr}));
}

TermPtr Emitter::construct(TypeId type, std::size_t constructor, std::vector<TermPtr> fields) {
  bool has_cells = false;
  for (std::size_t i = 0; i < fields.size(); ++i) {
    const TypeId cell = program_->types[type].constructors[constructor].fields[i];
    if (program_->types[cell].kind != core::TypeKind::Cell) continue;
    fields[i] =
        emit(core::make_expr(cell, core::Access{core::Access::Kind::Allocate, {fields[i]}}));
    has_cells = true;
  }
  const TermPtr built = core::construct(type, constructor, std::move(fields));
  return has_cells ? atom(built) : built;
}

TermPtr Emitter::read(const TermPtr& cell) {
  return emit(core::make_expr(core::contents_of(program_->types[cell->type]),
                              core::Access{core::Access::Kind::Read, {cell}}));
}

core::Arm Emitter::arm(TypeId type, std::size_t constructor, std::vector<TermPtr>& fields) {
  core::Arm result{constructor, {}, nullptr};
  fields.clear();
  for (const TypeId field : program_->types[type].constructors[constructor].fields) {
    fields.push_back(fresh(field));
    result.fields.push_back(fields.back()->number);
  }
  return result;
}

ExprPtr Emitter::close(std::vector<core::Binding> bindings, const TermPtr& result) {
  ExprPtr body = core::returning(result);
  if (const auto last = std::ranges::find_if(bindings, never_returns); last != bindings.end()) {
    body = std::make_shared<const core::Expr>(core::Expr{result->type, last->value->node});
    bindings.erase(last, bindings.end());
  } else if (!bindings.empty() && result->op == core::Operator::Variable &&
             bindings.back().variable == id_of(result) &&
             bindings.back().value->type == result->type) {
    body = bindings.back().value;
    bindings.pop_back();
  }
  return bindings.empty() ? body
                          : core::make_expr(result->type, core::Let{std::move(bindings), body});
}

}  // namespace mlverify::frontend::lower
