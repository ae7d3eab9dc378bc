// Which of the facts that were proved to show beside a goal that is not.
#pragma once

#include <set>

#include "solver/deduce/check/checker.hpp"
#include "solver/deduce/simplify/modes.hpp"

namespace mlverify::solver {

struct Shown {
  std::vector<TheoremId> relevant;
  std::vector<TheoremId> others;
};

/// The `lemmas` and invariants that speak of the `called` predicates and, if `with_others`, the
/// rest of the invariants.
Shown choose_what_to_show(const std::set<PredicateId>& called, std::vector<TheoremId> lemmas,
                          const std::vector<Mode>& modes, bool with_others, Checker& checker);

/// The theorems, after the definitions of the invented functions that they speak of.
std::vector<TheoremId> with_glosses(const std::vector<TheoremId>& theorems, const Checker& checker,
                                    const std::function<bool(TheoremId)>& is_accepted);

}  // namespace mlverify::solver
