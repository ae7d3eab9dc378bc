#pragma once

#include "solver/search/induct/guess/conjecture.hpp"

namespace mlverify::solver {

/// Finds equations by enumerating small terms and comparing their values on samples. Only equations
/// that could move a stuck case are wanted, so each left side is the top of a call in that case.
class Explorer {
 public:
  Explorer(const Definitions& definitions, Tester& tester)
      : definitions_(definitions), tester_(tester) {}

  /// `goal` tells which functions the right sides may use.
  Terms equations_for(const Stuck& stuck, const Term& goal);

 private:
  /// The smallest few terms with each list of values, by a hash of that.
  using Catalogue = std::unordered_map<std::size_t, Terms>;

  Terms equations_with(const Term& given, const Terms& operations);
  Catalogue enumerate(const Terms& unknowns, const Terms& operations);

  const Definitions& definitions_;
  Tester& tester_;
  std::map<std::vector<std::size_t>, Catalogue> catalogues_;
};

}  // namespace mlverify::solver
