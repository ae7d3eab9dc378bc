// Applications, and the calls of the library that get special treatment.

#include "frontend/syntax/precedence.hpp"
#include "frontend/types/checker.hpp"
#include "frontend/types/folds.hpp"
#include "frontend/types/formats.hpp"
#include "frontend/types/orders.hpp"

namespace mlverify::frontend::types {
namespace {

using Kind = Expr::Kind;

bool is_printer(std::optional<Primitive> primitive) {
  return primitive == Primitive::Printf || primitive == Primitive::Fprintf ||
         primitive == Primitive::Sprintf;
}

/// Under a plain order every stable sort gives the same list, so the library's simplest one, which
/// is the easiest to reason about, can stand in for OCaml's merge sort.
bool is_plain_sort(const Binder& callee, const Expr& call) {
  return (callee.library == "List" || callee.library == "Array") &&
         callee.name.find("sort") != std::string::npos && !callee.name.starts_with('_') &&
         plain_direction(*call.parts[1], callee.library == "Array");
}

/// `List.sort compare l`, or `l |> List.sort compare`, whose inner call is already simplified.
bool sorts_plainly(const Expr& call) {
  const Expr& function = *call.parts[0];
  if (function.kind != Kind::Apply)
    return function.binder != nullptr && is_plain_sort(*function.binder, call);
  const Binder* inner = function.parts[0]->binder;
  return inner != nullptr && inner->library == "List" && inner->name.starts_with("_sort");
}

/// The result of a shift is specified if the count is from 0 to 63.
bool is_plain_shift(const Binder& callee, const Expr& call) {
  constexpr std::int64_t word_bits = 63;
  const Expr& count = *call.parts.back();
  return (callee.name == "lsl" || callee.name == "lsr" || callee.name == "asr") &&
         call.parts.size() == 3 && count.kind == Kind::Number && count.number >= 0 &&
         count.number <= word_bits;
}

/// What a call of `Hashtbl.fold` gives whatever the order of the bindings.
Steady steady_part_of_fold(const Expr& call) {
  const Binder* callee = call.kind == Kind::Apply ? call.parts[0]->binder : nullptr;
  const bool is_fold = callee != nullptr && callee->library == "Hashtbl" && callee->name == "fold";
  return is_fold ? steady_part(*call.parts[1]) : Steady::Nothing;
}

/// The library module `M`, if the call is `List.of_seq (M.to_seq x)`.
std::string listed_module(const Binder& callee, const Expr& call) {
  const Expr& argument = *call.parts[1];
  const Binder* source = argument.kind == Kind::Apply ? argument.parts[0]->binder : nullptr;
  const bool is_listing = callee.library == "List" && callee.name == "of_seq" &&
                          source != nullptr && source->name == "to_seq" &&
                          argument.parts.size() == 2;
  return is_listing ? source->library : "";
}

}  // namespace

void Checker::check(const syntax::Apply& node, Expr& result) {
  if (!in_library_ && check_qcheck_call(node, result)) return;
  const auto* name = std::get_if<syntax::Variable>(&node.function->node);
  const Binder* callee = name != nullptr ? scope_.value(name->path).meaning.binder : nullptr;
  const auto primitive =
      callee != nullptr && !has_labels(node.arguments) ? callee->primitive : std::nullopt;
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
  if (call.kind != Kind::Apply) return;
  const auto redirect = [&](Expr& target, const std::string& module, const std::string& name) {
    const Expr& old = *target.parts[0];
    target.parts[0] =
        world_.use(world_.library_value(module, name)->binder, old.type, old.location);
  };
  if (sorts_plainly(call) && steady_part_of_fold(*call.parts.back()) == Steady::Elements) {
    Expr* fold = world_.add(*call.parts.back());
    redirect(*fold, "Hashtbl", "_fold");
    call.parts.back() = fold;
  }
  const Binder* callee = call.parts[0]->binder;
  if (callee == nullptr || callee->library.empty()) return;
  if (is_plain_sort(*callee, call)) {
    redirect(call, callee->library, callee->name == "sort_uniq" ? "_sort_uniq" : "_sort");
  } else if (is_plain_shift(*callee, call)) {
    redirect(call, "Stdlib", "_" + callee->name);
  } else if (steady_part_of_fold(call) == Steady::Value) {
    redirect(call, "Hashtbl", "_fold");
  } else if (const std::string module = listed_module(*callee, call);
             !module.empty() && world_.library_value(module, "_listed")) {
    call.parts[1] = call.parts[1]->parts[1];
    call.parts[0] = world_.add(
        Expr{.type = store_.arrow(call.parts[1]->type, call.type), .location = call.location});
    redirect(call, module, "_listed");
  }
}

}  // namespace mlverify::frontend::types
