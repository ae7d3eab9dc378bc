// What the library declares `external`: arithmetic, comparisons, raising and choosing.

#include <algorithm>

#include "frontend/lower/lowering.hpp"

namespace mlverify::frontend::lower {
namespace {

using core::literal;
using core::operation;
using core::Operator;
using core::TypeKind;
using types::Primitive;

TermPtr negation(const TermPtr& term) { return operation(Operator::Not, {term}); }

/// Written out in full, with no function in it. Comparing anything with it cannot raise.
bool is_plain_literal(const TermPtr& term, const TypeTable& types) {
  return (term->op == Operator::Literal || term->op == Operator::Construct) &&
         !types.is_function(term->type) &&
         std::ranges::all_of(term->operands,
                             [&](const TermPtr& part) { return is_plain_literal(part, types); });
}

}  // namespace

/// The order of exceptions is an accident of the run-time system, and `compare` on functions
/// depends on where they are in memory.
TermPtr Lowering::comparable(const TermPtr& value, bool is_total, const Location& location) {
  const TypeId type = value->type;
  if (types_.contains(type, TypeKind::Exception))
    refuse_outside(location, "comparisons of exceptions");
  if (is_total && types_.contains(type, TypeKind::Closure)) {
    refuse_outside(location, "uses of compare on functions");
  }
  if (types_.contains(type, core::Notation::Opaque))
    refuse_outside(blamed(location), "comparisons of values of type " + types_[type].name,
                   "They depend on how OCaml stores the values. Compare lists of the elements.");
  if (types_.may_be_cyclic(type))
    refuse_outside(blamed(location), "comparisons of values that may be cyclic");
  return helpers_.convert(out_, value, types_.frozen(type));
}

Value Lowering::lower_primitive(const Closure& closure, Pending arguments,
                                const Location& location) {
  const auto primitive =
      closure.code->binder != nullptr ? closure.code->binder->primitive : std::nullopt;
  if (primitive == Primitive::Apply) return apply(arguments[0], arguments.last(1), location);
  if (primitive == Primitive::Pipe) return apply(arguments[1], arguments.first(1), location);
  if (primitive == Primitive::Ignore) return {core::unit()};
  if (primitive == Primitive::Identity && arguments[0].closure) return arguments[0];
  if (primitive == Primitive::IsApart)
    return {core::boolean(is_apart(arguments[0], arguments[1].term->type))};
  if (primitive == Primitive::Unordered) {
    const ExprPtr code =
        block([&] { return apply(arguments[0], Values{{core::unit()}}, location); });
    return {out_.emit(promise(Promise::Kind::Unordered, location, {arguments[0]}, code))};
  }

  std::vector<TermPtr> operands;
  std::vector<TypeId> operand_types;
  for (const Value& argument : arguments) {
    operands.push_back(as_term(argument));
    operand_types.push_back(operands.back()->type);
  }
  if (primitive) {
    const TypeId result = types_.result(*closure.type, arguments.size());
    return {lower_operation(*primitive, operands, result,
                            closure.use != nullptr ? closure.use->location : location)};
  }
  const TermPtr& table = closure.captured[0].term;
  const TermPtr key = operands.size() == 1
                          ? operands[0]
                          : core::construct(types_.tuple(operand_types), 0, operands);
  return {out_.call(helpers_.lookup(table->type), {table, key}, location)};
}

TermPtr Lowering::lower_operation(Primitive primitive, const std::vector<TermPtr>& operands,
                                  TypeId result, const Location& location) {
  const TermPtr& first = operands.front();
  const TermPtr& last = operands.back();
  const auto raising = [&](const TermPtr& what) {
    return out_.emit(raise(result, core::SiteKind::Raise, location, what));
  };
  switch (primitive) {
    case Primitive::Add: return lower_arithmetic(Operator::Add, operands, location);
    case Primitive::Subtract: return lower_arithmetic(Operator::Subtract, operands, location);
    case Primitive::Multiply: return lower_arithmetic(Operator::Multiply, operands, location);
    case Primitive::Divide: return lower_division(Operator::Divide, operands, location);
    case Primitive::Remainder: return lower_division(Operator::Remainder, operands, location);
    case Primitive::Negate: return lower_arithmetic(Operator::Negate, operands, location);
    case Primitive::Equal: return lower_equal(first, last, false, location);
    case Primitive::NotEqual: return negation(lower_equal(first, last, false, location));
    case Primitive::SameKey:
      if (types_.contains(first->type, TypeKind::Cell))
        refuse_outside(blamed(location), "mutable keys and set elements");
      [[fallthrough]];
    case Primitive::Same: return lower_equal(first, last, true, location);
    case Primitive::Less: return lower_less(first, last, false, location);
    case Primitive::LessEqual: return lower_less(first, last, true, location);
    case Primitive::Greater: return lower_less(last, first, false, location);
    case Primitive::GreaterEqual: return lower_less(last, first, true, location);
    case Primitive::Compare: return lower_compare(first, last, true, location);
    case Primitive::Identical: return lower_identical(first, last, location);
    case Primitive::NotIdentical: return negation(lower_identical(first, last, location));
    case Primitive::Not: return negation(first);
    case Primitive::And: return operation(Operator::And, operands);
    case Primitive::Or: return operation(Operator::Or, operands);
    case Primitive::First: return out_.field(first, 0);
    case Primitive::Second: return out_.field(first, 1);
    case Primitive::Raise: return raising(first);
    case Primitive::Failwith: return raising(exception(world_.predefined.failure, operands));
    case Primitive::InvalidArg:
      return raising(exception(world_.predefined.invalid_argument, operands));
    case Primitive::Assume: return lower_assume(first, location);
    case Primitive::Stop: return lower_exit(result, location);
    case Primitive::SameMultiset:
    case Primitive::SameSet:
      return operation(primitive == Primitive::SameSet ? Operator::SameSet : Operator::SameMultiset,
                       {comparable(first, true, location), comparable(last, true, location)});
    case Primitive::Reference:
    case Primitive::Dereference:
    case Primitive::Assign:
    case Primitive::Increment:
    case Primitive::Decrement: return lower_reference(primitive, operands, result, location);
    case Primitive::Arbitrary: return lower_arbitrary(result);
    case Primitive::Choose: return out_.emit(core::make_expr(result, core::Choose{nullptr}));
    case Primitive::ChooseBelow: return out_.emit(core::make_expr(result, core::Choose{first}));
    case Primitive::Unspecified:
      program_.has_unspecified_results = true;
      return out_.emit(core::make_expr(result, core::Choose{nullptr, first}));
    default: break;
  }
  // The identity, which also turns characters into integers and back.
  if (first->type == result) return first;
  TermPtr converted = out_.fresh(result);
  out_.assign(converted, core::returning(std::make_shared<const core::Term>(
                             core::Term{Operator::Add, result, 0, {first, literal(0)}})));
  return converted;
}

TermPtr Lowering::lower_division(Operator op, const std::vector<TermPtr>& operands,
                                 const Location& location) {
  const TermPtr divisor = out_.atom(operands[1]);
  const auto quotient = [&] { return lower_arithmetic(op, {operands[0], divisor}, location); };
  if (divisor->op == Operator::Literal && divisor->number != 0) return quotient();
  const ExprPtr otherwise = out_.block(quotient);
  return out_.emit(core::make_if(operation(Operator::Equal, {divisor, literal(0)}),
                                 raise(core::int_type, core::SiteKind::Division, location,
                                       exception(world_.predefined.division_by_zero)),
                                 otherwise));
}

TermPtr Lowering::lower_equal(const TermPtr& left, const TermPtr& right, bool is_total,
                              const Location& location) {
  if (is_plain_literal(left, types_) || is_plain_literal(right, types_))
    return operation(Operator::Equal, {left, right});
  if (!is_total && types_.contains(left->type, TypeKind::Closure))
    return operation(Operator::Equal, {lower_compare(left, right, false, location), literal(0)});
  return operation(Operator::Equal,
                   {comparable(left, is_total, location), comparable(right, is_total, location)});
}

/// `==` is `=` where one side is an integer or a constant constructor, as those have no address.
TermPtr Lowering::lower_identical(const TermPtr& left, const TermPtr& right,
                                  const Location& location) {
  const core::Type& type = types_[left->type];
  const bool all_constant =
      !type.is_open() &&
      std::ranges::all_of(type.constructors, [](const auto& c) { return c.fields.empty(); });
  const bool one_constant = type.kind != TypeKind::String && type.kind != TypeKind::Closure &&
                            (core::is_constant(*left) || core::is_constant(*right));
  if (all_constant || one_constant) return operation(Operator::Equal, {left, right});
  if (type.kind == TypeKind::Record &&
      (type.notation == core::Notation::Plain || type.notation == core::Notation::Reference)) {
    const std::vector<TypeId>& fields = type.constructors[0].fields;
    const auto cell =
        std::ranges::find(fields, TypeKind::Cell, [&](TypeId field) { return types_[field].kind; });
    if (const std::size_t index = cell - fields.begin(); index < fields.size()) {
      return out_.emit(core::make_expr(
          core::bool_type, core::Access{core::Access::Kind::Compare,
                                        {out_.field(left, index), out_.field(right, index)}}));
    }
  }
  if (program_.grading && !type.is_open() && !types_.contains(left->type, TypeKind::Cell)) {
    // Data that differ are not identical. Whether equal data are, only a run can tell.
    const TermPtr a = out_.atom(left);
    const TermPtr b = out_.atom(right);
    const TermPtr are_equal = lower_equal(a, b, true, location);
    const ExprPtr either = out_.block([&] {
      const core::Choose choice{literal(2), operation(Operator::Identical, {a, b})};
      return operation(Operator::Equal,
                       {out_.emit(core::make_expr(core::int_type, choice)), literal(1)});
    });
    return out_.emit(core::make_if(are_equal, either, core::returning(core::boolean(false))));
  }
  refuse_outside(location, "uses of == and != on values of type " + type.name,
                 "They compare addresses. To compare contents, write = and <>.");
}

TermPtr Lowering::lower_less(const TermPtr& left, const TermPtr& right, bool or_equal,
                             const Location& location) {
  const Operator op = or_equal ? Operator::LessEqual : Operator::Less;
  if (types_[left->type].is_integer()) return operation(op, {left, right});
  if (left->type == core::bool_type)
    return or_equal ? negation(scalar_less(right, left)) : scalar_less(left, right);
  return operation(op, {lower_compare(left, right, false, location), literal(0)});
}

TermPtr Lowering::lower_compare(const TermPtr& left, const TermPtr& right, bool is_total,
                                const Location& location) {
  const TermPtr first = comparable(left, is_total, location);
  const TermPtr second = comparable(right, is_total, location);
  if (types_.contains_channels(left->type))
    refuse_outside(location, "comparisons of the order of channels",
                   "It depends on where they are in memory.");
  ExprPtr on_function;
  if (types_.contains(left->type, TypeKind::Closure)) {
    const TermPtr message = core::string_literal(types_.string(), "compare: functional value");
    on_function = raise(core::int_type, core::SiteKind::Raise, location,
                        exception(world_.predefined.invalid_argument, {message}));
  }
  return helpers_.compare(out_, first, second, on_function);
}

}  // namespace mlverify::frontend::lower
