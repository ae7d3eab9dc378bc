// Defunctionalisation: the functions that must exist at run time become constructors of their type,
// and one generated function for each type applies them.

#include "frontend/core/cells.hpp"
#include "frontend/lower/lowering.hpp"

namespace mlverify::frontend::lower {

/// Functions inside a closure become data too, so that the constructors are finitely many. Only
/// `let`-bound ones stay known: they may be polymorphic, and nest no deeper than the source.
Closure Lowering::with_parts_as_data(Closure closure) {
  for (Values* parts : {&closure.captured, &closure.arguments}) {
    for (Value& part : *parts) {
      if (part.term) continue;
      charge(1,
             part.closure->code->expr != nullptr ? part.closure->code->expr->location : Location{});
      part = part.closure->type ? Value{as_term(part)} : known(with_parts_as_data(*part.closure));
    }
  }
  return closure;
}

TermPtr Lowering::as_term(const Value& value) {
  if (value.term) return value.term;
  const TypeId type = types_.result(*value.closure->type, value.closure->arguments.size());
  Abstraction abstraction;
  const Value abstracted = abstraction.abstract(known(with_parts_as_data(*value.closure)));
  std::vector<TermPtr> fields;
  std::vector<TypeId> field_types;
  for (const auto& leaf : abstraction.leaves) {
    fields.push_back(leaf.term);
    field_types.push_back(leaf.term->type);
  }
  Dispatcher& values = dispatchers_[type];
  const auto [entry, is_new] = values.constructors.try_emplace(abstraction.shape);
  if (is_new) {
    const types::Expr* code = value.closure->code->expr;
    const bool is_users = code != nullptr && code->location.in_user_code();
    entry->second = types_.add_closure(type, std::move(field_types),
                                       is_users ? code->location.start().line : 0);
    values.closures.push_back(abstracted);
  }
  return core::construct(type, entry->second, std::move(fields));
}

Parameters Lowering::better_as_data() const {
  Parameters with_known;
  Parameters with_data;
  for (const Instance& instance : instances_) {
    const types::Expr* code = instance.callee.code->expr;
    for (std::size_t i = 0; code->location.in_user_code() && i < instance.arguments.size(); ++i) {
      const auto& [data, closure] = instance.arguments[i];
      const TypeId type =
          data ? data->type : types_.result(*closure->type, closure->arguments.size());
      if (!types_.is_function(type) || !core::is_recursive(program_.types, type)) continue;
      if (closure) with_known.emplace(code, i);
      // An input is made data at once, so that all that is said of it is said of the same value.
      if (data || closure->code->kind == Code::Kind::Table) with_data.emplace(code, i);
    }
  }
  std::erase_if(with_data, [&](const auto& parameter) { return !with_known.contains(parameter); });
  return with_data;
}

FunctionId Lowering::dispatcher(TypeId type) {
  std::optional<FunctionId>& function = dispatchers_[type].function;
  if (!function) {
    function = Emitter::declare(program_, "apply", {{"f", type}, {"x", types_.parameter(type)}},
                                types_.result(type));
    program_.functions.back().call_syntax = {std::size_t{0}, " ", std::size_t{1}};
  }
  return *function;
}

/// Lowers the arms for the constructors made since last time, and tells whether there were any.
bool Lowering::extend_dispatchers() {
  bool extended = false;
  for (auto& entry : dispatchers_) {
    Dispatcher& values = entry.second;
    while (values.function && values.arms.size() < values.closures.size()) {
      start_function(*values.function);
      std::vector<TermPtr> fields;
      core::Arm arm = out_.arm(entry.first, values.arms.size(), fields);
      const Value function = substitute(values.closures[arm.constructor], fields);
      arm.body = block([&] { return apply(function, Values{{out_.parameter(1)}}, {}); });
      values.arms.push_back(std::move(arm));
      extended = true;
    }
  }
  return extended;
}

void Lowering::finish_dispatchers() {
  for (auto& [type, values] : dispatchers_) {
    if (!values.function) continue;
    start_function(*values.function);
    // A constructor with no arm is there only to give the type a value: no run makes it.
    const ExprPtr stop = core::make_expr(types_.result(type), core::Stop{});
    const bool is_complete = values.arms.size() == types_[type].constructors.size();
    out_.set_body(
        values.arms.empty()
            ? stop
            : core::make_expr(stop->type, core::Case{out_.parameter(0), std::move(values.arms),
                                                     is_complete ? nullptr : stop}));
  }
}

}  // namespace mlverify::frontend::lower
