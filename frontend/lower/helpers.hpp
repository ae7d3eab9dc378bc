// Code that depends only on a type: comparisons, conversions and checks of inputs.
#pragma once

#include <functional>
#include <map>
#include <span>
#include <tuple>

#include "frontend/lower/emitter.hpp"
#include "frontend/lower/type_table.hpp"

namespace mlverify::frontend::lower {

/// The core functions that are generated from a type, each made once.
class Helpers {
 public:
  Helpers(core::Program& program, TypeTable& types) : program_(program), types_(types) {}

  /// OCaml's `compare`: -1, 0 or 1. `on_function` is what happens when two functions meet, and is
  /// null if the type has none.
  TermPtr compare(Emitter& out, const TermPtr& left, const TermPtr& right,
                  const ExprPtr& on_function);
  /// The value at a type that has the same constructors, or more or fewer tags, or cells where its
  /// own has none, or the reverse. Such cells are made or read here.
  TermPtr convert(Emitter& out, const TermPtr& value, TypeId target);
  /// From a table and a key to the result.
  FunctionId lookup(TypeId table);
  /// Stops the run unless each character in the values is in 0..255. Gives unit.
  TermPtr assume_characters(Emitter& out, std::span<const TermPtr> values);
  /// Stops the run unless each integer in the value is between `min_int` and `max_int`.
  void assume_integers(Emitter& out, const TermPtr& value);

 private:
  /// Declares a function at its first use, and then has `define` give its body.
  FunctionId generated(const std::string& name, const std::vector<core::Variable>& parameters,
                       TypeId result, const std::function<ExprPtr(Emitter&)>& define,
                       const ExprPtr& on_function = {});
  FunctionId comparison(TypeId type, const ExprPtr& on_function);
  TermPtr convert_by_cases(Emitter& out, const TermPtr& value, TypeId target);
  FunctionId length_comparison(TypeId list);
  ExprPtr compare_ranks(Emitter& out, std::size_t rank);
  FunctionId ranking(TypeId type);
  using Check = TermPtr (Helpers::*)(Emitter&, std::span<const TermPtr>);
  /// The function that applies `check` to the fields of a value.
  FunctionId check_of_fields(const std::string& name, TypeId type, TypeId result, Check check);
  TermPtr are_in_range(Emitter& out, std::span<const TermPtr> values);
  TermPtr compare_fields(Emitter& out, const std::vector<TermPtr>& left,
                         const std::vector<TermPtr>& right, std::size_t from,
                         const ExprPtr& on_function);

  core::Program& program_;
  TypeTable& types_;
  /// By name, type of the first parameter, result, and what happens where functions are compared.
  std::map<std::tuple<std::string, TypeId, TypeId, ExprPtr>, FunctionId> generated_;
};

/// `left < right`, on integers, characters or Booleans.
TermPtr scalar_less(const TermPtr& left, const TermPtr& right);

/// Goes on only if the condition holds.
TermPtr assume(Emitter& out, const TermPtr& condition);

}  // namespace mlverify::frontend::lower
