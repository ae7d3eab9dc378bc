#pragma once

#include "solver/induct/definitions.hpp"

namespace mlverify::solver {

/// A case distinction: on the constructor of a term, or on the truth of a formula. The cost says
/// how much of a gamble it is; it is zero for one that a half-unfolded call is waiting for.
struct Split {
  Term subject;
  int cost = 0;
};

/// The cheapest split that lets some application in the facts unfold. Variables numbered
/// `first_part` or higher are parts that earlier splits have brought in.
std::optional<Split> choose_split(const Terms& facts, std::size_t first_part,
                                  const Definitions& definitions, Simplifier& simplifier);

}  // namespace mlverify::solver
