// Cells, stated invariants, and what the models of mutable structures need.

#include <algorithm>

#include "frontend/core/cells.hpp"
#include "frontend/core/value.hpp"
#include "frontend/lower/lowering.hpp"

namespace mlverify::frontend::lower {
namespace {

using core::Access;
using core::TypeKind;
using types::Primitive;

/// The user's text for what is assigned, with the operator: `count :=`, also for `incr count`.
std::string assignment_text(const Location& location, const std::string& symbol) {
  constexpr std::size_t longest_text = 40;
  if (!location.in_user_code()) return "";
  std::string_view text = location.text();
  text.remove_prefix(text.starts_with("begin ") ? std::string_view("begin").size() : 0);
  std::string target(text.substr(0, text.find(symbol)));
  for (const std::string_view function : {"incr ", "decr "}) {
    if (const std::size_t start = target.find(function); start != std::string::npos)
      target.erase(start, function.size());
  }
  std::erase_if(target, [](char byte) { return byte == '\n' || byte == '\t'; });
  const auto depth = [&] {
    return std::ranges::count(target, '(') - std::ranges::count(target, ')');
  };
  while (target.starts_with(' ') ||
         (target.starts_with('(') && (depth() > 0 || target.ends_with(')'))))
    target.erase(0, 1);
  while (target.ends_with(' ') || (target.ends_with(')') && depth() < 0)) target.pop_back();
  return (target.empty() || target.size() > longest_text ? "_" : to_utf8(target)) + ' ' + symbol;
}

std::vector<TypeId> types_in(const Values& values) {
  Abstraction abstraction;
  for (const Value& value : values) abstraction.abstract(value);
  std::vector<TypeId> types;
  for (const Abstraction::Leaf& leaf : abstraction.leaves) types.push_back(leaf.term->type);
  return types;
}

TermPtr as_literal(const core::Value& value, TypeId type, const TypeTable& types) {
  if (!types[type].is_datatype()) return core::literal(value.number, type);
  std::vector<TermPtr> fields;
  for (const TypeId field : types[type].constructors[value.number].fields)
    fields.push_back(as_literal(value.fields[fields.size()], field, types));
  return core::construct(type, value.number, std::move(fields));
}

}  // namespace

TermPtr Lowering::write(const TermPtr& cell, const TermPtr& contents, std::string assignment) {
  out_.emit(core::make_expr(core::unit_type,
                            Access{Access::Kind::Write, {cell, contents}, std::move(assignment)}));
  return core::unit();
}

Value Lowering::lower_assign(const types::Expr& expr) {
  const Values parts = lower_backwards(expr.parts);
  return {write(out_.field(parts[0].term, expr.number), as_term(parts[1]),
                assignment_text(expr.location, "<-"))};
}

TermPtr Lowering::lower_reference(Primitive primitive, const std::vector<TermPtr>& operands,
                                  TypeId result, const Location& location) {
  if (primitive == Primitive::Reference) return out_.construct(result, 0, operands);
  const TermPtr cell = out_.field(operands[0], 0);
  if (primitive == Primitive::Dereference) return out_.read(cell);
  const core::Operator step =
      primitive == Primitive::Increment ? core::Operator::Add : core::Operator::Subtract;
  return write(cell,
               primitive == Primitive::Assign
                   ? operands[1]
                   : lower_arithmetic(step, {out_.read(cell), core::literal(1)}, location),
               assignment_text(location, ":="));
}

/// A value keeps the function that asks for it total, which a proof can use.
TermPtr Lowering::lower_arbitrary(TypeId type) {
  if (types_.contains_any(type, TypeKind::Cell, TypeKind::Closure, TypeKind::Exception))
    return out_.emit(core::make_expr(type, core::Stop{}));
  return as_literal(core::simplest_value(program_, type), type, types_);
}

bool Lowering::is_apart(const Value& function, TypeId mutable_type) const {
  // The function is given the elements, so what they lead to counts too.
  std::vector<TypeId> given = types_in({function});
  const TypeId cell = types_[mutable_type].constructors[0].fields[0];
  given.push_back(core::contents_of(types_[cell]));
  if (function.closure) {
    const std::vector<TypeId> parameters = types_.parameters(*function.closure->type);
    given.insert(given.end(), parameters.begin() + std::ssize(function.closure->arguments),
                 parameters.end());
  }
  return !core::parts_of(program_.types, given).contains(cell) &&
         !core::can_carry_anything(program_.types, given);
}

Values Lowering::inputs_of(const types::Expr& expr) {
  Values inputs;
  for (const types::Binder* binder : types::free_variables(expr)) {
    if (!is_closed(*binder)) inputs.push_back(value_of(*binder));
  }
  return inputs;
}

Location Lowering::blamed(const Location& location) const {
  const bool has_caller = instance_ != nullptr && instance_->user_call.source;
  return location.in_user_code() || !has_caller ? location : instance_->user_call;
}

ExprPtr Lowering::promise(Promise::Kind kind, const Location& location, const Values& inputs,
                          ExprPtr code) {
  promises_.push_back({kind, blamed(location), out_.function(), code, types_in(inputs)});
  return code;
}

Value Lowering::lower_claim(const types::Expr& expr) {
  const ExprPtr claim = promise(Promise::Kind::Claim, expr.location, inputs_of(expr),
                                block([&] { return lower(*expr.parts[0]); }));
  return {attempt(claim, std::identity(),
                  [](const TermPtr& /*caught*/) { return core::boolean(false); })};
}

Value Lowering::lower_invariant(const types::Expr& expr) {
  const core::SiteId place = site(core::SiteKind::Assert, expr.location, frame_->owner);
  require(place, lower_term(*expr.parts[0]), world_.predefined.invariant_failure);
  return {core::unit()};
}

}  // namespace mlverify::frontend::lower
