// Code that depends only on a type: comparisons, conversions and checks of inputs.
#pragma once

#include <map>
#include <optional>
#include <span>
#include <utility>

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
  /// Stops the run unless each character in the value is in 0..255.
  void assume_characters(Emitter& out, const TermPtr& value);
  /// Stops the run unless each integer in the value is between `min_int` and `max_int`.
  void assume_integers(Emitter& out, const TermPtr& value);

 private:
  FunctionId comparison(TypeId type, const ExprPtr& on_function);
  TermPtr convert_by_cases(Emitter& out, const TermPtr& value, TypeId target);
  FunctionId length_comparison(TypeId list);
  ExprPtr compare_ranks(Emitter& out, std::size_t rank);
  FunctionId ranking(TypeId type);
  TermPtr are_in_range(Emitter& out, std::span<const TermPtr> values);
  TermPtr compare_fields(Emitter& out, const std::vector<TermPtr>& left,
                         const std::vector<TermPtr>& right, std::size_t from,
                         const ExprPtr& on_function);

  core::Program& program_;
  TypeTable& types_;
  std::map<std::pair<TypeId, ExprPtr>, FunctionId> comparisons_;
  std::map<std::pair<TypeId, TypeId>, FunctionId> conversions_;
  std::map<TypeId, FunctionId> length_comparisons_;
  std::map<TypeId, FunctionId> rankings_;
  std::map<TypeId, FunctionId> lookups_;
  std::map<TypeId, FunctionId> character_checks_;
  std::map<TypeId, FunctionId> range_checks_;
};

/// `left < right`, on integers, characters or Booleans.
TermPtr scalar_less(const TermPtr& left, const TermPtr& right);

/// Goes on only if the condition holds.
TermPtr assume(Emitter& out, const TermPtr& condition);

}  // namespace mlverify::frontend::lower
