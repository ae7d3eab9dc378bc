#include <fmt/format.h>

#include <algorithm>

#include "frontend/syntax/precedence.hpp"
#include "frontend/types/checker.hpp"
#include "frontend/types/formats.hpp"

namespace mlverify::frontend::types {
namespace {

using Kind = Expr::Kind;

bool is_printer(std::optional<Primitive> primitive) {
  return primitive == Primitive::Printf || primitive == Primitive::Fprintf ||
         primitive == Primitive::Sprintf;
}

bool is_comparison_primitive(const Expr& expr) {
  return expr.kind == Kind::Variable && (expr.binder->primitive == Primitive::Compare ||
                                         expr.binder->primitive == Primitive::Subtract);
}

/// Whether this is `compare` or `( - )`, or `fun a b -> ...` with one of them on `a` and `b`.
bool is_plain_order(const Expr& order) {
  const Expr* body = &order;
  std::vector<const Binder*> parameters;
  for (; body->kind == Kind::Lambda && body->cases.size() == 1; body = body->cases[0].body) {
    const Case& only = body->cases[0];
    if (only.guard != nullptr || !is_irrefutable(*only.pattern)) return false;
    parameters.push_back(only.pattern->binder);
  }
  if (parameters.empty()) return is_comparison_primitive(order);
  if (body->kind != Kind::Apply || body->parts.size() != 3) return false;
  const std::vector<const Binder*> operands{body->parts[1]->binder, body->parts[2]->binder};
  return is_comparison_primitive(*body->parts[0]) && std::ranges::count(operands, nullptr) == 0 &&
         std::ranges::is_permutation(parameters, operands);
}

/// OCaml lets a call leave its labels out if it is plain that no further argument can follow.
bool may_omit_labels(const Binder& callee, const std::vector<syntax::Argument>& arguments) {
  Type* result = resolve(callee.type);
  while (result->kind == Type::Kind::Arrow) result = resolve(result->arguments[1]);
  return result->kind != Type::Kind::Variable && arguments.size() == callee.labels.size() &&
         std::ranges::all_of(arguments, &std::string::empty, &syntax::Argument::label);
}

/// Under a plain order every stable sort gives the same list, so the library's simplest one, which
/// is the easiest to reason about, can stand in for OCaml's merge sort.
bool is_plain_sort(const Binder& callee, const Expr& call) {
  return callee.prefix == "List." && callee.name.find("sort") != std::string::npos &&
         !callee.name.starts_with('_') && is_plain_order(*call.parts[1]);
}

/// The result of a shift is specified if the count is from 0 to 63.
bool is_plain_shift(const Binder& callee, const Expr& call) {
  constexpr std::int64_t word_bits = 63;
  const Expr& count = *call.parts.back();
  return (callee.name == "lsl" || callee.name == "lsr" || callee.name == "asr") &&
         call.parts.size() == 3 && count.kind == Kind::Number && count.number >= 0 &&
         count.number <= word_bits;
}

}  // namespace

void Checker::check(const syntax::Apply& node, Expr& result) {
  const auto* name = std::get_if<syntax::Variable>(&node.function->node);
  const Binder* callee = name != nullptr ? scope_.value(name->path).meaning.binder : nullptr;
  const auto has_label = [](const syntax::Argument& argument) { return !argument.label.empty(); };
  if (std::ranges::any_of(node.arguments, has_label) ||
      (callee != nullptr && !callee->labels.empty()))
    return check_labelled(node, callee, result);

  const auto primitive = callee != nullptr ? callee->primitive : std::nullopt;
  if (is_printer(primitive)) return check_formatted(node, *primitive, result);
  if ((primitive == Primitive::Pipe || primitive == Primitive::Apply) &&
      node.arguments.size() == 2) {
    const std::size_t function = primitive == Primitive::Pipe ? 1 : 0;
    return check(syntax::Apply{node.arguments[function].value, {node.arguments[1 - function]}},
                 result);
  }
  apply(infer(*node.function), node.arguments, result);
  simplify_call(result);
}

void Checker::apply(const Expr* function, const std::vector<syntax::Argument>& arguments,
                    Expr& result) {
  result.kind = Kind::Apply;
  result.parts = {function};
  Type* remaining = function->type;
  std::vector<Type*> parameters;
  while (parameters.size() < arguments.size()) {
    Type* head = store_.head(remaining);
    if (head->kind == Type::Kind::Variable || head->kind == Type::Kind::Unknown) {
      head = store_.arrow(fresh(), fresh());
      expect(function->location, remaining, head);
    } else if (head->kind != Type::Kind::Arrow) {
      const std::string type = TypePrinter().print(function->type);
      refuse(DiagnosticKind::Type, function->location,
             parameters.empty()
                 ? "This expression has type " + type +
                       "\nThis is not a function; it cannot be applied."
                 : "This function has type " + type + "\nIt is applied to too many arguments.",
             "Is a ; or a pair of parentheses missing?");
    }
    parameters.push_back(head->arguments[0]);
    remaining = head->arguments[1];
  }
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    result.parts.push_back(check(*arguments[i].value, parameters[i]));
  }
  expect(result.location, remaining, result.type);
}

const Expr* Checker::infer_function(const syntax::Expr& function) {
  Expr* result = world_.add(Expr{.type = fresh(), .location = function.location});
  check_variable(scope_.value(std::get<syntax::Variable>(function.node).path).meaning, *result);
  return result;
}

/// Labels are understood for the few library functions that have them, such as `Option.value`: the
/// arguments are put in order, and a missing one with no label becomes the parameter of a function.
void Checker::check_labelled(const syntax::Apply& node, const Binder* callee, Expr& result) {
  if (callee != nullptr && may_omit_labels(*callee, node.arguments))
    return apply(infer_function(*node.function), node.arguments, result);
  std::vector<syntax::Argument> given = node.arguments;
  bool lacks_label = false;
  std::vector<syntax::Argument> ordered;
  for (const std::string& label : callee != nullptr ? callee->labels : std::vector<std::string>()) {
    const auto argument = std::ranges::find(given, label, &syntax::Argument::label);
    ordered.push_back({argument == given.end() ? nullptr : argument->value});
    lacks_label |= argument == given.end() && !label.empty();
    if (argument != given.end()) given.erase(argument);
  }
  const auto missing = std::ranges::count(ordered, nullptr, &syntax::Argument::value);
  if (!given.empty() || missing > 1 || lacks_label) {
    syntax::Unsupported call{"labels", {node.function}};
    for (const auto& argument : node.arguments) call.parts.push_back(argument.value);
    return check(call, result);
  }
  if (missing == 0) return apply(infer_function(*node.function), ordered, result);

  // (fun x0 x2 x1 -> f x0 x1 x2) a0 a2, if it is the argument at 1 that is missing.
  const Location& here = result.location;
  const auto name = [&](std::size_t i) { return syntax::Path{{}, fmt::format("x{} ", i), here}; };
  const auto abstract = [&](std::size_t i, const syntax::ExprPtr& body) {
    const syntax::Pattern parameter{syntax::Pattern::Kind::Variable, here, {}, name(i)};
    return syntax::make_expr(here, syntax::Function{{{parameter, nullptr, body}}});
  };
  syntax::Apply inner{node.function, {}};
  std::size_t gap = 0;
  for (std::size_t i = 0; i < ordered.size(); ++i) {
    inner.arguments.push_back(
        {syntax::make_expr(here, syntax::Variable{name(i)}), callee->labels[i]});
    if (!ordered[i].value) gap = i;
  }
  syntax::ExprPtr function = abstract(gap, syntax::make_expr(here, inner));
  for (std::size_t i = ordered.size(); i-- > 0;) {
    if (i != gap) function = abstract(i, function);
  }
  ordered.erase(ordered.begin() + static_cast<std::ptrdiff_t>(gap));
  apply(infer(*function), ordered, result);
}

void Checker::check_formatted(const syntax::Apply& node, Primitive printer, Expr& result) {
  const std::size_t position = printer == Primitive::Fprintf ? 1 : 0;
  std::vector<syntax::Argument> arguments = node.arguments;
  const auto* format = position < arguments.size()
                           ? std::get_if<syntax::Constant>(&arguments[position].value->node)
                           : nullptr;
  if (format == nullptr || format->kind != syntax::Constant::Kind::String) {
    syntax::Unsupported call{"computed formats"};
    for (const auto& argument : arguments) call.parts.push_back(argument.value);
    return check(call, result);
  }
  const Location& here = arguments[position].value->location;
  syntax::ExprPtr function = format_function(format->bytes, printer == Primitive::Sprintf, here);
  if (printer == Primitive::Fprintf) {
    const syntax::Pattern channel{syntax::Pattern::Kind::Any, here};
    function = syntax::make_expr(here, syntax::Function{{{channel, nullptr, function}}});
  }
  arguments.erase(arguments.begin() + static_cast<std::ptrdiff_t>(position));
  if (!arguments.empty()) return apply(infer(*function), arguments, result);
  result = *check(*function, result.type);
}

/// Where the arguments allow it, a simpler function of the library stands in for the one called.
void Checker::simplify_call(Expr& call) {
  const Binder* callee = call.parts[0]->binder;
  if (callee == nullptr || callee->definition == nullptr || callee->location.in_user_code()) return;
  std::optional<ValueEntry> simpler;
  if (is_plain_sort(*callee, call)) {
    simpler = world_.library_value("List", callee->name == "sort_uniq" ? "_sort_uniq" : "_sort");
  } else if (is_plain_shift(*callee, call)) {
    simpler = world_.library_value("Stdlib", "_" + callee->name);
  }
  if (!simpler) return;
  Expr* function = world_.add(*call.parts[0]);
  function->binder = simpler->binder;
  call.parts[0] = function;
}

}  // namespace mlverify::frontend::types
