// Type inference for constants, variables, functions and control.

#include <fmt/format.h>

#include "frontend/source/nesting.hpp"
#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {
namespace {

using Kind = Expr::Kind;

std::string mismatch_hint(const std::string& actual, const std::string& expected, Type* type) {
  if ((actual == "int" && expected == "float") || (actual == "float" && expected == "int")) {
    return "OCaml never converts numbers: + is for int, and +. is for float.";
  }
  if (actual + " list" == expected || (expected == "'a list" && !actual.ends_with(" list")))
    return "An element is added with ::, and a list with @.";
  if (type->kind == Type::Kind::Arrow && expected.find("->") == std::string::npos) {
    return "This is a function. Is an argument missing?";
  }
  return "";
}

/// The part of `None | exception Not_found` that matches exceptions, or the part for values.
std::optional<syntax::Pattern> alternatives_for(const syntax::Pattern& pattern, bool exceptions) {
  using Written = syntax::Pattern::Kind;
  if (pattern.kind == Written::Exception)
    return exceptions ? std::optional(pattern.parts[0]) : std::nullopt;
  if (pattern.kind != Written::Or) return exceptions ? std::nullopt : std::optional(pattern);
  syntax::Pattern chosen{Written::Or, pattern.location};
  for (const syntax::Pattern& part : pattern.parts) {
    if (auto kept = alternatives_for(part, exceptions)) chosen.parts.push_back(std::move(*kept));
  }
  if (chosen.parts.empty()) return std::nullopt;
  return chosen.parts.size() == 1 ? std::move(chosen.parts[0]) : std::move(chosen);
}

}  // namespace

Checker::Checker(World& world, const std::string& library)
    : world_(world),
      store_(world.store),
      predefined_(world.predefined),
      library_(library),
      in_library_(!library.empty()),
      scope_(world, in_library_) {
  if (!in_library_) return;
  scope_.push(predefined_.library_names);
  const LibraryModule& module = world.library_module(library);
  for (const Module* layer : module.scope) scope_.push(layer);
  prefix_ = module.prefix;
}

const Expr* Checker::final_expression(const syntax::Expr& expr) {
  type_variables_ = {};
  current_name_.clear();
  return infer(expr);
}

std::vector<Type*> Checker::fresh(std::size_t count) {
  std::vector<Type*> variables(count);
  for (Type*& variable : variables) variable = fresh();
  return variables;
}

Type* Checker::fresh_instance(const Declaration* declaration) {
  return store_.named(declaration, fresh(declaration->parameters.size()));
}

void Checker::expect(const Location& location, Type* actual, Type* expected, bool is_pattern) {
  store_.set_place(location);
  try {
    store_.unify(actual, expected);
  } catch (const Clash& clash) {
    TypePrinter printer;
    const std::string has = printer.print(actual);
    const std::string wanted = printer.print(expected);
    const std::string first = printer.print(clash.first);
    const std::string second = printer.print(clash.second);
    std::string message = is_pattern
                              ? fmt::format(
                                    "This pattern matches values of type {}\n"
                                    "but a pattern was expected which matches values of type {}",
                                    has, wanted)
                              : fmt::format(
                                    "This expression has type {}\n"
                                    "but an expression was expected of type {}",
                                    has, wanted);
    if (clash.is_cycle) {
      message += fmt::format("\nThe type variable {} occurs inside {}", first, second);
    } else if (first != has) {
      message += fmt::format("\nType {} is not compatible with type {}", first, second);
    }
    refuse(DiagnosticKind::Type, location, message,
           first == second ? "Two different types have this name: it was defined twice."
                           : mismatch_hint(has, wanted, resolve(actual)));
  }
}

const Expr* Checker::check(const syntax::Expr& expr, Type* expected) {
  const NestingGuard guard(depth_, expr.location);
  store_.set_place(expr.location);
  Expr* result = world_.add(Expr{.type = expected, .location = expr.location});
  std::visit([&](const auto& node) { check(node, *result); }, expr.node);
  return result;
}

Type* Checker::constant_type(const syntax::Constant& constant, const Location& location) {
  if (constant.bytes.size() > limits::literal_length) {
    refuse(DiagnosticKind::Limit, location,
           fmt::format("This string is too long: the limit is {} bytes", limits::literal_length));
  }
  switch (constant.kind) {
    case syntax::Constant::Kind::Int: return predefined_.int_type;
    case syntax::Constant::Kind::Char: return predefined_.char_type;
    case syntax::Constant::Kind::Bool: return predefined_.bool_type;
    default: return predefined_.string_type;
  }
}

void Checker::check(const syntax::Constant& node, Expr& result) {
  expect(result.location, constant_type(node, result.location), result.type);
  result.kind = node.kind == syntax::Constant::Kind::String ? Kind::String : Kind::Number;
  result.number = node.number;
  result.text = node.bytes;
}

void Checker::check(const syntax::Variable& node, Expr& result) {
  const auto [entry, outside] = scope_.value(node.path);
  if (entry.binder == nullptr) return check(syntax::Unsupported{outside, {}, "", true}, result);
  check_variable(entry, result);
}

void Checker::check_variable(const ValueEntry& entry, Expr& result) {
  store_.set_place(result.location);
  expect(result.location, store_.instantiate(entry.type, level_), result.type);
  if (makes_tests(*entry.binder)) world_.other_tests.push_back(result.location);
  result.kind = entry.binder->outside.empty() ? Kind::Variable : Kind::Unsupported;
  result.binder = entry.binder;
  result.text = entry.binder->outside;
  result.is_total = true;
}

const Expr* Checker::variable(const Binder* binder, const Location& location) {
  return world_.use(binder, binder->type, location);
}

const Expr* Checker::bind_in(const Pattern* pattern, const Expr* subject, const Expr* body) {
  return world_.add(Expr{.kind = Kind::Match,
                         .type = body->type,
                         .location = body->location,
                         .parts = {subject},
                         .cases = {{pattern, nullptr, body}}});
}

void Checker::check(const syntax::Tuple& node, Expr& result) {
  const std::vector<Type*> components = fresh(node.components.size());
  expect(result.location, store_.tuple(components), result.type);
  result.kind = Kind::Construct;
  for (std::size_t i = 0; i < components.size(); ++i) {
    result.parts.push_back(check(*node.components[i], components[i]));
  }
}

void Checker::check(const syntax::List& node, Expr& result) {
  Type* list = list_type(result.type, result.location);
  expect(result.location, list, result.type);
  check_elements(node.elements, node.tail, list, result);
}

Checker::OpenCase Checker::open_case(const syntax::Pattern& pattern, const syntax::Case& arm,
                                     Type* subject) {
  OpenCase opened{&arm, nullptr, {}};
  opened.pattern = check(pattern, subject, opened.bound);
  return opened;
}

void Checker::finish_cases(const std::vector<OpenCase>& arms, Type* type, Expr& result) {
  std::vector<const Pattern*> patterns;
  for (const OpenCase& arm : arms) {
    if (!arm.is_handler) patterns.push_back(arm.pattern);
  }
  close_variants(std::move(patterns));
  for (const OpenCase& arm : arms) {
    const Module variables = module_of(arm.bound);
    const Scope::Layer layer(scope_, &variables);
    Case checked{arm.pattern};
    if (arm.written->guard) checked.guard = check(*arm.written->guard, predefined_.bool_type);
    checked.body = check(*arm.written->body, type);
    (arm.is_handler ? result.handlers : result.cases).push_back(checked);
  }
}

void Checker::check(const syntax::Function& node, Expr& result) {
  Type* parameter = node.label.starts_with('?') ? fresh_instance(predefined_.option) : fresh();
  Type* arrow = store_.arrow(parameter, fresh(), node.label);
  expect(result.location, arrow, result.type);
  result.kind = Kind::Lambda;
  if (node.default_value) return check_with_default(node, arrow, result);
  std::vector<OpenCase> arms;
  for (const auto& arm : node.cases) arms.push_back(open_case(arm.pattern, arm, parameter));
  finish_cases(arms, arrow->arguments[1], result);
}

void Checker::check(const syntax::Match& node, Expr& result) {
  result.kind = Kind::Match;
  result.parts = {infer(*node.subject)};
  std::vector<OpenCase> arms;
  for (const auto& arm : node.cases) {
    if (const auto value = alternatives_for(arm.pattern, false))
      arms.push_back(open_case(*value, arm, result.parts[0]->type));
    if (const auto raised = alternatives_for(arm.pattern, true))
      arms.emplace_back(open_case(*raised, arm, predefined_.exception_type)).is_handler = true;
  }
  finish_cases(arms, result.type, result);
}

void Checker::check(const syntax::Try& node, Expr& result) {
  result.kind = Kind::Match;
  result.parts = {check(*node.body, result.type)};
  const Pattern* value = world_.fresh_variable("", result.type);
  result.cases = {{value, nullptr, variable(value->binder, result.location)}};
  std::vector<OpenCase> arms;
  for (const auto& arm : node.handlers)
    arms.emplace_back(open_case(arm.pattern, arm, predefined_.exception_type)).is_handler = true;
  finish_cases(arms, result.type, result);
}

void Checker::check(const syntax::If& node, Expr& result) {
  result.kind = Kind::If;
  result.parts = {check(*node.condition, predefined_.bool_type)};
  if (node.else_branch) {
    result.parts.push_back(check(*node.then_branch, result.type));
    result.parts.push_back(check(*node.else_branch, result.type));
    return;
  }
  result.parts.push_back(infer(*node.then_branch));
  try {
    expect(node.then_branch->location, result.parts[1]->type, predefined_.unit_type);
  } catch (const Refusal& refusal) {
    Diagnostic error = refusal.diagnostic();
    error.hint = "An if without an else has type unit. Is the else missing?";
    throw Refusal(error);
  }
  result.parts.push_back(check(syntax::Expr{result.location, syntax::Tuple{}}, result.type));
}

void Checker::check(const syntax::Sequence& node, Expr& result) {
  result.kind = Kind::Sequence;
  for (const auto& step : node.steps) {
    result.parts.push_back(check(*step, step == node.steps.back() ? result.type : fresh()));
  }
}

void Checker::check(const syntax::Let& node, Expr& result) {
  const std::size_t outer_phrases = phrases_.size();
  const bool outer_has_exception = std::exchange(has_local_exception_, false);
  const Module defined = check_item(*node.item);
  const bool has_exception = std::exchange(has_local_exception_, outer_has_exception);
  const Scope::Layer layer(scope_, &defined);
  local_items_.push_back(node.item.get());
  const Expr* body = check(*node.body, result.type);
  local_items_.pop_back();
  for (; phrases_.size() > outer_phrases; phrases_.pop_back())
    body = world_.let(phrases_.back(), body, result.location);
  result = has_exception ? Expr{Kind::Scope, result.type, node.item->location, {body}} : *body;
}

void Checker::check(const syntax::Annotated& node, Expr& result) {
  if (node.is_coercion) return check_coercion(node, result);
  const Expr* value = check(*node.value, translate(node.type));
  expect(result.location, value->type, result.type);
  result = *value;
}

void Checker::check(const syntax::Assert& node, Expr& result) {
  const Expr* condition = check(*node.condition, predefined_.bool_type);
  result.kind = Kind::Assert;
  if (condition->kind != Kind::Number || condition->number != 0) {
    expect(result.location, predefined_.unit_type, result.type);
    result.parts = {condition};
  }
  if (!in_library_) world_.assertions.emplace_back(&result, current_name_);
}

void Checker::check(const syntax::Unsupported& node, Expr& result) {
  if (!node.type.empty()) {
    const Declaration* type = predefined_.names->types.at(node.type);
    expect(result.location, store_.named(type), result.type);
  }
  result.kind = Kind::Unsupported;
  result.text = node.construct;
  result.is_total = node.is_total;
  for (const auto& part : node.parts) result.parts.push_back(infer(*part));
}

}  // namespace mlverify::frontend::types
