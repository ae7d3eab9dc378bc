#pragma once

#include "solver/induct/define/definitions.hpp"

namespace mlverify::solver {

/// A case distinction: on the constructor of a term, or on the truth of a formula. The cost says
/// how much of a gamble it is; it is zero for one that a half-unfolded call is waiting for.
struct Split {
  Term subject;
  int cost = 0;
};

/// The split that lets this application unfold, if it is blocked.
std::optional<Split> split_for(const Term& application, const std::vector<int>& prices,
                               const Definitions& definitions, Simplifier& simplifier);

/// The cheapest split that lets some application in the facts unfold. `prices` says for each
/// variable what it costs to look into it: more the deeper it lies, or if nothing recurs on it.
std::optional<Split> choose_split(const Terms& facts, const std::vector<int>& prices,
                                  const Definitions& definitions, Simplifier& simplifier);

}  // namespace mlverify::solver
