// Core types as the solver's sorts, and its values as the core's.
#pragma once

#include <map>
#include <optional>
#include <vector>

#include "frontend/core/value.hpp"
#include "solver/base/logic/term.hpp"

namespace mlverify::chcgen {

namespace core = frontend::core;

/// The sort of each core type. A datatype is declared when it is first asked for, with its
/// constructors in the core's order.
class Sorts {
 public:
  Sorts(const core::Program& program, solver::Signature& signature);

  solver::Sort of(core::TypeId type);
  const solver::Constructor& constructor(core::TypeId type, std::size_t index);
  /// Null for integers, Booleans, and the datatypes that the solver adds.
  [[nodiscard]] const core::Type* type_of(solver::Sort sort) const;

 private:
  solver::Sort declare(core::TypeId id);

  const core::Program* program_;
  solver::Signature* signature_;
  std::map<core::TypeId, const solver::Datatype*> datatypes_;
  std::map<const solver::Datatype*, core::TypeId> types_;
};

/// Nothing if the value holds an integer that does not fit a machine word.
std::optional<core::Value> to_core_value(const solver::Term& value);

}  // namespace mlverify::chcgen
