#pragma once

#include "solver/search/induct/guess/conjecture.hpp"

namespace mlverify::solver {

/// The loops of a claim, with a new variable for each part of their state.
struct Loops {
  /// If `in_step`, a variable that a loop consumes stands for what is left of it.
  Loops(const Term& claim, const Terms& first_calls, bool in_step, const Definitions& definitions);

  Term claim;
  Terms calls;
  Terms states;    ///< the new variables
  Terms unknowns;  ///< those and the claim's
  Terms first;     ///< the value that each variable starts with, over those of the claim
  Terms denial;    ///< the parts of the claim's negation that speak of the loops
  Terms given;     ///< its other parts
};

/// The states that the loops go through together.
std::vector<Terms> states_from(const Loops& loops, const Terms& start, Laboratory& laboratory);

/// A sample of the states that runs reach. Empty if the claim fails in one.
std::vector<Terms> reached_states(const Loops& loops, Laboratory& laboratory);

/// The values that each recursive part of a loop's accumulators takes, in runs from these rows.
std::vector<Terms> accumulated_values(const Term& loop, const std::vector<Terms>& rows,
                                      Laboratory& laboratory);

}  // namespace mlverify::solver
