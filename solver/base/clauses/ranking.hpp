// A ranking gives each call of a function a tuple of integers. A recursion ends if each recursive
// call has a lower tuple than its caller. That holds whatever the ranking, so rankings need no
// trust.
#pragma once

#include <cstdint>
#include <map>
#include <vector>

#include "solver/base/logic/term.hpp"

namespace mlverify::solver {

/// A constant, and then a coefficient for each magnitude of the arguments. Missing ones are 0.
using Level = std::vector<std::int64_t>;

struct Ranking {
  std::vector<Level> levels{};
  /// It descends only for the arguments that reach the function, or by what other calls return.
  bool needs_context = true;
};

/// By function.
using Rankings = std::map<std::size_t, Ranking>;

/// For each argument, and each field of one that is a record: a number and its absolute value, a
/// truth value as 0 or 1, or the sizes of data. Stored proofs rely on their order.
Terms magnitudes_of(const Terms& arguments);

Term value_of(const Level& level, const Terms& magnitudes);

// All negative numbers count as one, below the others, so that nothing descends for ever.
Term falls(const Term& before, const Term& after);
Term does_not_rise(const Term& before, const Term& after);

/// That a call is lexicographically below its caller.
Term descends(const Ranking& caller, const Terms& parameters, const Ranking& callee,
              const Terms& arguments);

}  // namespace mlverify::solver
