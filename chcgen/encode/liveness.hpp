// Which variables a path must still carry, so that joins stay small.
#pragma once

#include <set>

#include "chcgen/encode/traversal.hpp"

namespace mlverify::chcgen {

/// Follows a walk through a function's body, and knows which variables the rest of it still uses.
class Liveness {
 public:
  explicit Liveness(const core::Function& function) : uses_(function.variables.size()) {
    count_uses(*function.body);
    for (const core::VariableId output : function.outputs) ++uses_[output];
  }

  void bind(core::VariableId variable) {
    if (uses_[variable] > 0) live_.insert(variable);
  }

  void pass(const core::Expr& expr) {
    for (const core::VariableId variable : uses_in(expr)) {
      if (--uses_[variable] == 0) live_.erase(variable);
    }
  }

  [[nodiscard]] const std::set<core::VariableId>& live() const { return live_; }

 private:
  // As the walk does, this visits a shared expression once in each region that has it.
  void count_uses(const core::Expr& root) {
    for (const core::Expr* expr : region_of(root)) {
      for (const core::VariableId variable : uses_in(*expr)) ++uses_[variable];
      for (const core::Expr* operand : operands_of(*expr)) count_uses(*operand);
    }
  }

  std::vector<std::size_t> uses_;
  std::set<core::VariableId> live_;
};

}  // namespace mlverify::chcgen
