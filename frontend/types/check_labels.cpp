// Arguments and their labels. In the typed tree, arguments are in the order of the parameters, an
// optional one is an `option`, and a call that skips a parameter is a function of it.

#include <algorithm>

#include "frontend/backwards.hpp"
#include "frontend/types/checker.hpp"

namespace mlverify::frontend::types {
namespace {

using syntax::label_name;
using Kind = Expr::Kind;

[[noreturn]] void refuse_argument(const Expr& function, const syntax::Argument& extra,
                                  bool is_first) {
  const std::string type = TypePrinter().print(function.type);
  if (!extra.label.empty()) {
    refuse(DiagnosticKind::Type, extra.value->location,
           "The function applied to this argument has type " + type +
               "\nThis argument cannot be applied with label " +
               (extra.label.starts_with('?') ? "" : "~") + extra.label);
  }
  refuse(DiagnosticKind::Type, function.location,
         is_first ? "This expression has type " + type +
                        "\nThis is not a function; it cannot be applied."
                  : "This function has type " + type + "\nIt is applied to too many arguments.",
         "Is a ; or a pair of parentheses missing?");
}

/// Whether it is written as a `fun` of its own, and not as a further parameter.
bool is_written_as_fun(const Expr& lambda) {
  const Location& whole = lambda.location;
  const std::uint32_t pattern = lambda.cases[0].pattern->location.begin;
  if (!whole.in_user_code() || pattern <= whole.begin) return false;
  const std::string_view opening = whole.text().substr(0, pattern - whole.begin);
  return opening.find("fun") != std::string_view::npos && !opening.starts_with("function");
}

/// OCaml 4 evaluates a default after the patterns of all the parameters that follow, even those of
/// a `fun` in the body. OCaml 5 does so before them.
bool is_overtaken(const Expr& fallback, const Expr& body) {
  if (body.kind != Kind::Lambda || is_repeatable(fallback)) return false;
  if (body.location.begin >= fallback.location.end && is_written_as_fun(body)) return true;
  const Case& only = body.cases[0];
  return body.cases.size() == 1 && only.guard == nullptr &&
         (!is_irrefutable(*only.pattern) || reads_cells(*only.pattern) ||
          is_overtaken(fallback, *only.body));
}

}  // namespace

/// One parameter in a call.
struct Checker::Slot {
  Type* arrow = nullptr;  ///< The type of the function from this parameter on.
  const syntax::Argument* written = nullptr;
  const Expr* value = nullptr;  ///< Null if the call skips the parameter.
};

/// OCaml lets a call leave its labels out if it is plain that no further argument can follow.
bool Checker::may_omit_labels(Type* function, const std::vector<syntax::Argument>& arguments) {
  std::size_t required = 0;
  Type* rest = store_.head(function);
  for (; rest->kind == Type::Kind::Arrow; rest = store_.head(rest->arguments[1]))
    required += rest->has_optional_parameter() ? 0 : 1;
  return !rest->is_free() && arguments.size() == required && !has_labels(arguments);
}

std::vector<Checker::Slot> Checker::arrange(const Expr& function,
                                            const std::vector<syntax::Argument>& arguments) {
  const bool omits_labels = may_omit_labels(function.type, arguments);
  std::vector<const syntax::Argument*> left;
  for (const syntax::Argument& argument : arguments) left.push_back(&argument);
  const auto first_named = [&](std::string_view name) {
    return std::ranges::find(left, name,
                             [](const auto* argument) { return label_name(argument->label); });
  };
  std::vector<Slot> slots;
  for (Type* remaining = function.type; !left.empty();
       remaining = slots.back().arrow->arguments[1]) {
    Type* arrow = store_.head(remaining);
    if (arrow->kind == Type::Kind::Variable || arrow->kind == Type::Kind::Unknown) {
      const std::string& label = left.front()->label;
      arrow = store_.arrow(label.starts_with('?') ? fresh_instance(predefined_.option) : fresh(),
                           fresh(), label);
      expect(function.location, remaining, arrow);
    } else if (arrow->kind != Type::Kind::Arrow) {
      refuse_argument(function, *left.front(), slots.empty());
    }
    Slot& slot = slots.emplace_back(Slot{arrow});
    const bool is_optional = arrow->has_optional_parameter();
    const auto given = first_named(omits_labels && !is_optional ? "" : label_name(arrow->label));
    if (given != left.end()) {
      slot.written = *given;
      left.erase(given);
    } else if (is_optional && first_named("") != left.end()) {
      slot.value = optional_argument(nullptr, arrow->arguments[0], function.location);
    }
  }
  for (Slot& slot : slots) {
    if (slot.written == nullptr) continue;
    const syntax::Expr& value = *slot.written->value;
    Type* parameter = slot.arrow->arguments[0];
    slot.value =
        slot.arrow->has_optional_parameter() && !slot.written->label.starts_with('?')
            ? optional_argument(check_argument(value, store_.head(parameter)->arguments[0]),
                                parameter, value.location)
            : check_argument(value, parameter);
  }
  return slots;
}

/// `Some value`, or `None` if it is null.
const Expr* Checker::optional_argument(const Expr* value, Type* type, const Location& location) {
  Expr* result =
      world_.add(Expr{.kind = Kind::Construct,
                      .type = type,
                      .location = location,
                      .constructor = predefined_.option->constructors[value != nullptr ? 1 : 0]});
  if (value != nullptr) result->parts = {value};
  return result;
}

/// Where a plain function is expected, one with optional parameters first gets their defaults.
const Expr* Checker::check_argument(const syntax::Expr& argument, Type* expected) {
  const Type* wanted = store_.head(expected);
  const bool has_own_type = std::holds_alternative<syntax::Variable>(argument.node) ||
                            std::holds_alternative<syntax::Apply>(argument.node) ||
                            std::holds_alternative<syntax::Field>(argument.node);
  if (wanted->kind != Type::Kind::Arrow || !wanted->label.empty() || !has_own_type)
    return check(argument, expected);
  const Expr* function = infer(argument);
  std::vector<Slot> slots;
  for (Type* rest = store_.head(function->type); rest->has_optional_parameter();
       rest = store_.head(rest->arguments[1]))
    slots.push_back(
        {rest, nullptr, optional_argument(nullptr, rest->arguments[0], argument.location)});
  function = applied(function, std::move(slots), argument.location);
  expect(argument.location, function->type, expected);
  return function;
}

/// As in OCaml, a call that skips a parameter evaluates the part before it, and then the later
/// arguments from left to right.
const Expr* Checker::applied(const Expr* function, std::vector<Slot> slots,
                             const Location& location) {
  const auto gap = std::ranges::find(slots, nullptr, &Slot::value);
  if (gap != slots.begin()) {
    Expr* call =
        world_.add(Expr{Kind::Apply, (gap - 1)->arrow->arguments[1], location, {function}});
    for (const Slot& slot : std::span(slots.begin(), gap)) call->parts.push_back(slot.value);
    function = call;
    slots.erase(slots.begin(), gap);
  }
  if (slots.empty()) return function;

  std::vector<std::pair<const Pattern*, const Expr*>> evaluated;
  const auto kept = [&](const Expr* value) {
    if (value->kind == Kind::Variable) return value;
    return variable(
        evaluated.emplace_back(world_.fresh_variable("", value->type), value).first->binder,
        location);
  };
  function = kept(function);
  for (Slot& slot : slots) {
    if (slot.value != nullptr) slot.value = kept(slot.value);
  }
  const Type* skipped = slots[0].arrow;
  const Pattern* parameter =
      world_.fresh_variable(std::string(label_name(skipped->label)), skipped->arguments[0]);
  slots[0].value = variable(parameter->binder, location);
  const Expr* body = applied(function, std::move(slots), location);
  const Expr* result =
      world_.add(Expr{.kind = Kind::Lambda,
                      .type = store_.arrow(parameter->type, body->type, skipped->label),
                      .location = location,
                      .cases = {{parameter, nullptr, body}}});
  for (const auto& [name, value] : backwards(evaluated)) result = bind_in(name, value, result);
  return result;
}

void Checker::apply(const Expr* function, const std::vector<syntax::Argument>& arguments,
                    Expr& result) {
  Type* expected = result.type;
  result = *applied(function, arrange(*function, arguments), result.location);
  expect(result.location, result.type, expected);
}

const Expr* Checker::bind_after_parameters(const Pattern* pattern, const Expr* subject,
                                           const Expr* body) {
  if (body->kind != Kind::Lambda) return bind_in(pattern, subject, body);
  Expr* function = world_.add(*body);
  if (body->cases.size() > 1 || body->cases[0].guard != nullptr) {
    const Pattern* argument = world_.fresh_variable("", body->cases[0].pattern->type);
    const Expr* choice = world_.add(Expr{Kind::Match,
                                         body->cases[0].body->type,
                                         body->location,
                                         {variable(argument->binder, body->location)},
                                         body->cases});
    function->cases = {{argument, nullptr, choice}};
  }
  function->cases[0].body = bind_after_parameters(pattern, subject, function->cases[0].body);
  return function;
}

/// `fun ?(x = d) y -> e` is `fun x y -> let x = match x with Some v -> v | None -> d in e`.
void Checker::check_with_default(const syntax::Function& node, Type* arrow, Expr& result) {
  Type* option = arrow->arguments[0];
  Type* type = option->arguments[0];
  const Location& here = node.default_value->location;
  const std::vector<OpenCase> only{open_case(node.cases[0].pattern, node.cases[0], type)};
  const Expr* fallback = check(*node.default_value, type);
  finish_cases(only, arrow->arguments[1], result);

  const Pattern* parameter = world_.fresh_variable(node.label.substr(1), option);
  const Pattern* given = world_.fresh_variable("", type);
  const Pattern* some = world_.add(Pattern{.kind = Pattern::Kind::Construct,
                                           .type = option,
                                           .parts = {given},
                                           .constructor = predefined_.option->constructors[1]});
  Expr* value = world_.add(Expr{Kind::Match,
                                type,
                                here,
                                {variable(parameter->binder, here)},
                                {{some, nullptr, variable(given->binder, here)},
                                 {world_.add(Pattern{.type = option}), nullptr, fallback}}});
  const Case written = result.cases[0];
  value->depends_on_version = is_overtaken(*fallback, *written.body);
  result.cases = {
      {parameter, nullptr, bind_after_parameters(written.pattern, value, written.body)}};
}

}  // namespace mlverify::frontend::types
