#pragma once

#include <vector>

#include "solver/base/logic/integer.hpp"

namespace mlverify::solver {

/// The linear equations that a set of points satisfies, in exact arithmetic (Karr's analysis).
class LinearEquations {
 public:
  using Vector = std::vector<Integer>;

  explicit LinearEquations(std::size_t dimension);

  void add_point(const Vector& point);

  /// A basis. Each equation gives its last coordinate with a non-zero coefficient in terms of
  /// earlier ones, which no equation defines.
  [[nodiscard]] const std::vector<Vector>& basis() const { return basis_; }

 private:
  std::vector<Vector> basis_;
};

}  // namespace mlverify::solver
