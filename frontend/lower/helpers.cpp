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

/// Constant constructors come first; within each group, the order is that of the declaration.
std::vector<std::size_t> constructors_in_order(const core::Type& type) {
  std::vector<std::size_t> order(type.constructors.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::stable_sort(
      order, {}, [&](std::size_t index) { return !type.constructors[index].fields.empty(); });
  return order;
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
  const auto [entry, is_new] = comparisons_.try_emplace({type, on_function});
  if (!is_new) return entry->second;
  entry->second = Emitter::declare(program_, "compare", {{"a", type}, {"b", type}}, core::int_type);
  Emitter out(program_, entry->second);
  core::Case analysis{out.parameter(0), {}, nullptr};
  for (const std::size_t constructor : constructors_in_order(types_[type])) {
    std::vector<TermPtr> left;
    std::vector<TermPtr> right;
    core::Arm outer = out.arm(type, constructor, left);
    core::Arm same = out.arm(type, constructor, right);
    same.body = out.block([&] {
      // Arrays are ordered by their lengths first.
      if (types_[type].notation == core::Notation::Array) {
        left.insert(left.begin(), out.call(length_comparison(left[0]->type), {left[0], right[0]}));
        right.insert(right.begin(), literal(0));
      }
      return compare_fields(out, left, right, 0, on_function);
    });
    outer.body =
        make_expr(core::int_type,
                  core::Case{out.parameter(1), {same}, compare_ranks(out, analysis.arms.size())});
    analysis.arms.push_back(std::move(outer));
  }
  out.set_body(make_expr(core::int_type, std::move(analysis)));
  return entry->second;
}

FunctionId Helpers::length_comparison(TypeId list) {
  const auto [entry, is_new] = length_comparisons_.try_emplace(list);
  if (!is_new) return entry->second;
  entry->second =
      Emitter::declare(program_, "compare_lengths", {{"a", list}, {"b", list}}, core::int_type);
  Emitter out(program_, entry->second);
  std::vector<TermPtr> left;
  std::vector<TermPtr> right;
  core::Arm first = out.arm(list, core::cons, left);
  core::Arm second = out.arm(list, core::cons, right);
  second.body = make_expr(core::int_type, core::Call{entry->second, {left[1], right[1]}, {}});
  first.body =
      make_expr(core::int_type, core::Case{out.parameter(1), {second}, returning(literal(1))});
  const ExprPtr if_empty =
      make_if(operation(Operator::Equal, {out.parameter(1), core::construct(list, core::nil)}),
              returning(literal(0)), returning(literal(-1)));
  out.set_body(make_expr(core::int_type, core::Case{out.parameter(0), {first}, if_empty}));
  return entry->second;
}

TermPtr Helpers::convert(Emitter& out, const TermPtr& value, TypeId target) {
  if (types_[value->type].kind == core::TypeKind::Cell)
    return convert(out, out.read(value), target);
  if (types_[target].kind == core::TypeKind::Cell)
    return convert(out, value, core::contents_of(types_[target]));
  if (value->type == target) return value;
  if (types_[value->type].constructors.size() == 1) return convert_by_cases(out, value, target);
  const auto [entry, is_new] = conversions_.try_emplace({value->type, target});
  if (is_new) {
    entry->second = Emitter::declare(program_, "convert", {{"x", value->type}}, target);
    Emitter inner(program_, entry->second);
    inner.set_body(
        inner.block([&] { return convert_by_cases(inner, inner.parameter(0), target); }));
  }
  return out.call(entry->second, {value});
}

TermPtr Helpers::convert_by_cases(Emitter& out, const TermPtr& value, TypeId target) {
  core::Case analysis{value, {}, nullptr};
  for (std::size_t index = 0; index < types_[value->type].constructors.size(); ++index) {
    const auto twin = types_.index_of(types_[value->type].constructors[index].name, target);
    std::vector<TermPtr> fields;
    analysis.arms.push_back(out.arm(value->type, index, fields));
    analysis.arms.back().body = !twin ? make_expr(target, core::Stop{}) : out.block([&] {
      for (std::size_t i = 0; i < fields.size(); ++i)
        fields[i] = convert(out, fields[i], types_[target].constructors[*twin].fields[i]);
      return out.construct(target, *twin, fields);
    });
  }
  return out.emit(make_expr(target, std::move(analysis)));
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
  const auto [entry, is_new] = rankings_.try_emplace(type);
  if (!is_new) return entry->second;
  entry->second = Emitter::declare(program_, "rank", {{"x", type}}, core::int_type);
  Emitter out(program_, entry->second);
  core::Case analysis{out.parameter(0), {}, nullptr};
  for (const std::size_t constructor : constructors_in_order(types_[type])) {
    std::vector<TermPtr> fields;
    analysis.arms.push_back(out.arm(type, constructor, fields));
    analysis.arms.back().body = returning(literal(std::ssize(analysis.arms) - 1));
  }
  out.set_body(make_expr(core::int_type, std::move(analysis)));
  return entry->second;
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
  const auto [entry, is_new] = lookups_.try_emplace(table);
  if (!is_new) return entry->second;
  const std::vector<TypeId> row = types_[table].constructors[1].fields;
  const FunctionId function =
      Emitter::declare(program_, "lookup", {{"f", table}, {"x", row[0]}}, row[1]);
  program_.functions[function].call_syntax = {std::size_t{0}, " ", std::size_t{1}};
  Emitter out(program_, function);
  std::vector<TermPtr> fields;
  core::Arm fallback = out.arm(table, 0, fields);
  fallback.body = returning(fields[0]);
  core::Arm first_row = out.arm(table, 1, fields);
  first_row.body =
      make_if(operation(Operator::Equal, {fields[0], out.parameter(1)}), returning(fields[1]),
              make_expr(row[1], core::Call{function, {fields[2], out.parameter(1)}, {}}));
  out.set_body(make_expr(row[1], core::Case{out.parameter(0), {fallback, first_row}, nullptr}));
  return entry->second = function;
}

/// The last test is a tail call, as it would be written by hand.
TermPtr Helpers::are_in_range(Emitter& out, std::span<const TermPtr> values) {
  std::vector<TermPtr> parts;
  std::ranges::copy_if(values, std::back_inserter(parts), [&](const TermPtr& value) {
    return types_.contains(value->type, core::TypeKind::Int);
  });
  if (parts.empty()) return literal(1, core::bool_type);
  const TermPtr& value = parts[0];
  TermPtr first;
  if (value->type == core::int_type) {
    first = operation(Operator::And,
                      {operation(Operator::LessEqual, {literal(limits::min_int), value}),
                       operation(Operator::LessEqual, {value, literal(limits::max_int)})});
  } else {
    const auto [entry, is_new] = range_checks_.try_emplace(value->type);
    if (is_new) {
      entry->second = Emitter::declare(program_, "in_range", {{"x", value->type}}, core::bool_type);
      Emitter check(program_, entry->second);
      core::Case analysis{check.parameter(0), {}, nullptr};
      while (analysis.arms.size() < types_[value->type].constructors.size()) {
        std::vector<TermPtr> fields;
        analysis.arms.push_back(check.arm(value->type, analysis.arms.size(), fields));
        analysis.arms.back().body = check.block([&] { return are_in_range(check, fields); });
      }
      check.set_body(make_expr(core::bool_type, std::move(analysis)));
    }
    first = out.call(entry->second, {value});
  }
  if (parts.size() == 1) return first;
  const ExprPtr rest = out.block([&] { return are_in_range(out, std::span(parts).subspan(1)); });
  return out.emit(make_if(first, rest, returning(literal(0, core::bool_type))));
}

void Helpers::assume_integers(Emitter& out, const TermPtr& value) {
  if (types_.contains(value->type, core::TypeKind::Int))
    assume(out, are_in_range(out, {&value, 1}));
}

void Helpers::assume_characters(Emitter& out, const TermPtr& value) {
  const TypeId type = value->type;
  if (type == core::char_type) {
    assume(out,
           operation(Operator::And, {operation(Operator::LessEqual, {literal(0, type), value}),
                                     operation(Operator::LessEqual, {value, literal(255, type)})}));
    return;
  }
  if (!types_.contains(type, core::TypeKind::Char)) return;
  const auto [entry, is_new] = character_checks_.try_emplace(type);
  if (is_new) {
    entry->second = Emitter::declare(program_, "assume_characters", {{"x", type}}, core::unit_type);
    Emitter check(program_, entry->second);
    core::Case analysis{check.parameter(0), {}, nullptr};
    for (std::size_t constructor = 0; constructor < types_[type].constructors.size();
         ++constructor) {
      std::vector<TermPtr> fields;
      analysis.arms.push_back(check.arm(type, constructor, fields));
      analysis.arms.back().body = check.block([&] {
        for (const TermPtr& field : fields) assume_characters(check, field);
        return core::unit();
      });
    }
    check.set_body(make_expr(core::unit_type, std::move(analysis)));
  }
  out.call(entry->second, {value});
}

}  // namespace mlverify::frontend::lower
