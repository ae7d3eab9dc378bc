#include "frontend/lower/helpers.hpp"

#include <algorithm>
#include <numeric>

#include "frontend/core/cells.hpp"
#include "frontend/limits.hpp"

namespace mlverify::frontend::lower {
namespace {

using core::literal;
using core::make_expr;
using core::make_if;
using core::operation;
using core::Operator;
using core::returning;

using Fields = std::vector<TermPtr>;

std::vector<std::size_t> constructors_of(const core::Type& type) {
  std::vector<std::size_t> all(type.constructors.size());
  std::iota(all.begin(), all.end(), 0);
  return all;
}

/// Constant constructors come first; within each group, the order is that of the declaration.
std::vector<std::size_t> constructors_by_rank(const core::Type& type) {
  std::vector<std::size_t> order = constructors_of(type);
  std::ranges::stable_sort(
      order, {}, [&](std::size_t index) { return !type.constructors[index].fields.empty(); });
  return order;
}

/// A `Case` with an arm for each constructor listed. `body` gets its position and its fields.
template <typename Body>
ExprPtr by_cases(Emitter& out, const TermPtr& subject, const std::vector<std::size_t>& constructors,
                 TypeId result, const Body& body) {
  core::Case analysis{subject, {}, nullptr};
  for (std::size_t i = 0; i < constructors.size(); ++i) {
    Fields fields;
    analysis.arms.push_back(out.arm(subject->type, constructors[i], fields));
    analysis.arms.back().body = body(i, fields);
  }
  return make_expr(result, std::move(analysis));
}

}  // namespace

TermPtr scalar_less(const TermPtr& left, const TermPtr& right) {
  if (left->type != core::bool_type) return operation(Operator::Less, {left, right});
  return operation(Operator::And, {operation(Operator::Not, {left}), right});
}

TermPtr assume(Emitter& out, const TermPtr& condition) {
  return out.emit(
      make_if(condition, returning(core::unit()), make_expr(core::unit_type, core::Stop{true})));
}

FunctionId Helpers::generated(const std::string& name,
                              const std::vector<core::Variable>& parameters, TypeId result,
                              const std::function<ExprPtr(Emitter&)>& define,
                              const ExprPtr& on_function) {
  const auto [entry, is_new] =
      generated_.try_emplace({name, parameters[0].type, result, on_function});
  if (is_new) {
    Emitter out(program_, entry->second = Emitter::declare(program_, name, parameters, result));
    out.set_body(define(out));
  }
  return entry->second;
}

TermPtr Helpers::compare(Emitter& out, const TermPtr& left, const TermPtr& right,
                         const ExprPtr& on_function) {
  if (types_.is_function(left->type)) return out.emit(on_function);
  if (types_[left->type].is_datatype())
    return out.call(comparison(left->type, on_function), {left, right});
  const TermPtr a = out.atom(left);
  const TermPtr b = out.atom(right);
  return out.emit(
      make_if(scalar_less(a, b), returning(literal(-1)),
              make_if(scalar_less(b, a), returning(literal(1)), returning(literal(0)))));
}

FunctionId Helpers::comparison(TypeId type, const ExprPtr& on_function) {
  const auto define = [&](Emitter& out) {
    const std::vector<std::size_t> order = constructors_by_rank(types_[type]);
    const auto arm = [&](std::size_t rank, Fields& left) {
      Fields right;
      core::Arm same = out.arm(type, order[rank], right);
      same.body = out.block([&] {
        // Arrays are ordered by their lengths first.
        if (types_[type].notation == core::Notation::Array) {
          left.insert(left.begin(),
                      out.call(length_comparison(left[0]->type), {left[0], right[0]}));
          right.insert(right.begin(), literal(0));
        }
        return compare_fields(out, left, right, 0, on_function);
      });
      return make_expr(core::int_type,
                       core::Case{out.parameter(1), {same}, compare_ranks(out, rank)});
    };
    return by_cases(out, out.parameter(0), order, core::int_type, arm);
  };
  return generated("compare", {{"a", type}, {"b", type}}, core::int_type, define, on_function);
}

FunctionId Helpers::length_comparison(TypeId list) {
  const auto define = [&](Emitter& out) {
    Fields left;
    Fields right;
    core::Arm first = out.arm(list, core::cons, left);
    core::Arm second = out.arm(list, core::cons, right);
    second.body = make_expr(core::int_type, core::Call{out.function(), {left[1], right[1]}, {}});
    first.body =
        make_expr(core::int_type, core::Case{out.parameter(1), {second}, returning(literal(1))});
    const ExprPtr if_empty =
        make_if(operation(Operator::Equal, {out.parameter(1), core::construct(list, core::nil)}),
                returning(literal(0)), returning(literal(-1)));
    return make_expr(core::int_type, core::Case{out.parameter(0), {first}, if_empty});
  };
  return generated("compare_lengths", {{"a", list}, {"b", list}}, core::int_type, define);
}

TermPtr Helpers::convert(Emitter& out, const TermPtr& value, TypeId target) {
  if (types_[value->type].kind == core::TypeKind::Cell)
    return convert(out, out.read(value), target);
  if (types_[target].kind == core::TypeKind::Cell)
    return convert(out, value, core::contents_of(types_[target]));
  if (value->type == target) return value;
  if (types_[value->type].constructors.size() == 1) return convert_by_cases(out, value, target);
  const auto define = [&](Emitter& inner) {
    return inner.block([&] { return convert_by_cases(inner, inner.parameter(0), target); });
  };
  return out.call(generated("convert", {{"x", value->type}}, target, define), {value});
}

TermPtr Helpers::convert_by_cases(Emitter& out, const TermPtr& value, TypeId target) {
  const auto rebuild = [&](std::size_t index, Fields& fields) {
    const auto twin = types_.index_of(types_[value->type].constructors[index].name, target);
    return !twin ? make_expr(target, core::Stop{}) : out.block([&] {
      for (std::size_t i = 0; i < fields.size(); ++i)
        fields[i] = convert(out, fields[i], types_[target].constructors[*twin].fields[i]);
      return out.construct(target, *twin, fields);
    });
  };
  return out.emit(by_cases(out, value, constructors_of(types_[value->type]), target, rebuild));
}

/// The order of a first argument whose constructor has this rank, and a second with another one.
ExprPtr Helpers::compare_ranks(Emitter& out, std::size_t rank) {
  const TypeId type = out.parameter(1)->type;
  const std::size_t count = types_[type].constructors.size();
  if (count == 1) return nullptr;
  if (rank == 0 || rank + 1 == count) return returning(literal(rank == 0 ? -1 : 1));
  return out.block([&] {
    const TermPtr other = out.call(ranking(type), {out.parameter(1)});
    return out.emit(make_if(scalar_less(literal(static_cast<std::int64_t>(rank)), other),
                            returning(literal(-1)), returning(literal(1))));
  });
}

FunctionId Helpers::ranking(TypeId type) {
  const auto give_rank = [](std::size_t rank, const Fields& /*fields*/) {
    return returning(literal(static_cast<std::int64_t>(rank)));
  };
  return generated("rank", {{"x", type}}, core::int_type, [&](Emitter& out) {
    return by_cases(out, out.parameter(0), constructors_by_rank(types_[type]), core::int_type,
                    give_rank);
  });
}

TermPtr Helpers::compare_fields(Emitter& out, const std::vector<TermPtr>& left,
                                const std::vector<TermPtr>& right, std::size_t from,
                                const ExprPtr& on_function) {
  if (from == left.size()) return literal(0);
  TermPtr order = compare(out, left[from], right[from], on_function);
  if (from + 1 == left.size()) return order;
  const ExprPtr rest =
      out.block([&] { return compare_fields(out, left, right, from + 1, on_function); });
  return out.emit(make_if(operation(Operator::Equal, {order, literal(0)}), rest, returning(order)));
}

FunctionId Helpers::lookup(TypeId table) {
  const std::vector<TypeId> row = types_[table].constructors[1].fields;
  return generated("lookup", {{"f", table}, {"x", row[0]}}, row[1], [&](Emitter& out) {
    program_.functions[out.function()].call_syntax = {std::size_t{0}, " ", std::size_t{1}};
    std::vector<TermPtr> fields;
    core::Arm fallback = out.arm(table, 0, fields);
    fallback.body = returning(fields[0]);
    core::Arm first_row = out.arm(table, 1, fields);
    first_row.body =
        make_if(operation(Operator::Equal, {fields[0], out.parameter(1)}), returning(fields[1]),
                make_expr(row[1], core::Call{out.function(), {fields[2], out.parameter(1)}, {}}));
    return make_expr(row[1], core::Case{out.parameter(0), {fallback, first_row}, nullptr});
  });
}

FunctionId Helpers::check_of_fields(const std::string& name, TypeId type, TypeId result,
                                    Check check) {
  return generated(name, {{"x", type}}, result, [&](Emitter& out) {
    const auto arm = [&](std::size_t /*index*/, const Fields& fields) {
      return out.block([&] { return (this->*check)(out, fields); });
    };
    return by_cases(out, out.parameter(0), constructors_of(types_[type]), result, arm);
  });
}

/// The last test is a tail call, as it would be written by hand.
TermPtr Helpers::are_in_range(Emitter& out, std::span<const TermPtr> values) {
  std::vector<TermPtr> parts;
  std::ranges::copy_if(values, std::back_inserter(parts), [&](const TermPtr& value) {
    return types_.contains(value->type, core::TypeKind::Int);
  });
  if (parts.empty()) return core::boolean(true);
  const TermPtr& value = parts[0];
  TermPtr first = value->type == core::int_type
                      ? is_between(limits::min_int, value, limits::max_int)
                      : out.call(check_of_fields("in_range", value->type, core::bool_type,
                                                 &Helpers::are_in_range),
                                 {value});
  if (parts.size() == 1) return first;
  const ExprPtr rest = out.block([&] { return are_in_range(out, std::span(parts).subspan(1)); });
  return out.emit(make_if(first, rest, returning(core::boolean(false))));
}

void Helpers::assume_integers(Emitter& out, const TermPtr& value) {
  if (types_.contains(value->type, core::TypeKind::Int))
    assume(out, are_in_range(out, {&value, 1}));
}

TermPtr Helpers::assume_characters(Emitter& out, std::span<const TermPtr> values) {
  for (const TermPtr& value : values) {
    if (value->type == core::char_type) {
      assume(out, is_between(0, value, UINT8_MAX));
    } else if (types_.contains(value->type, core::TypeKind::Char)) {
      out.call(check_of_fields("assume_characters", value->type, core::unit_type,
                               &Helpers::assume_characters),
               {value});
    }
  }
  return core::unit();
}

}  // namespace mlverify::frontend::lower
