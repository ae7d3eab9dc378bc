#include "frontend/lower/value.hpp"

#include <fmt/format.h>

#include "frontend/limits.hpp"

namespace mlverify::frontend::lower {
namespace {

void require_small(const std::string& description, const Closure& closure) {
  if (description.size() <= limits::lowering_steps) return;
  refuse(DiagnosticKind::Limit,
         closure.code->expr != nullptr ? closure.code->expr->location : Location{},
         "This function is built from too many other local functions");
}

}  // namespace

Value Abstraction::abstract(const Value& value) {
  if (value.term) {
    shape += fmt::format("v{},", value.term->type);
    leaves.push_back({value.term, "", false});
    return {core::variable(leaves.size() - 1, value.term->type)};
  }
  Closure closure = *value.closure;
  require_small(shape, closure);
  shape += fmt::format("f{}:{}:{}:{}(", closure.code->id, fmt::ptr(closure.substitution),
                       closure.type ? *closure.type + 1 : 0, fmt::ptr(closure.use));
  const auto& names = closure.code->captured;
  for (std::size_t i = 0; i < closure.captured.size(); ++i) {
    closure.captured[i] =
        abstract_part(closure.captured[i], i < names.size() ? names[i]->name : "");
  }
  for (Value& argument : closure.arguments) argument = abstract_part(argument, "");
  shape += ")";
  return known(std::move(closure));
}

/// Inside a function, constants stay as they are, and a variable captured twice is passed once.
Value Abstraction::abstract_part(const Value& value, const std::string& name) {
  if (value.closure) return abstract(value);
  const core::Term& term = *value.term;
  if (core::is_constant(term)) {
    shape += fmt::format("c{}:{},", term.type, term.number);
    return value;
  }
  std::size_t index = leaves.size();
  if (term.op == core::Operator::Variable) {
    index = captured_variables_.try_emplace({term.number, term.type}, index).first->second;
  }
  if (index == leaves.size()) leaves.push_back({value.term, name, true});
  shape += fmt::format("x{}:{},", term.type, index);
  return {core::variable(index, term.type)};
}

Value substitute(const Value& abstracted, const std::vector<TermPtr>& leaves) {
  if (abstracted.term) {
    return core::is_constant(*abstracted.term) ? abstracted
                                               : Value{leaves[abstracted.term->number]};
  }
  Closure closure = *abstracted.closure;
  for (Value& part : closure.captured) part = substitute(part, leaves);
  for (Value& part : closure.arguments) part = substitute(part, leaves);
  return known(std::move(closure));
}

std::string outline(const Value& value, const TypeTable& types) {
  if (value.term) return types.is_function(value.term->type) ? "*" : "";
  std::string text = fmt::format("({} ", value.closure->code->id);
  for (const Value& part : value.closure->captured) text += outline(part, types);
  for (const Value& part : value.closure->arguments) text += outline(part, types);
  require_small(text, *value.closure);
  return text + ")";
}

}  // namespace mlverify::frontend::lower
