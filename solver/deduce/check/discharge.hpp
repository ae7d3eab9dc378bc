#pragma once

#include "solver/deduce/check/obligation.hpp"

namespace mlverify::solver {

/// Assumes an obligation's facts, and those hypotheses that leave nothing open.
void assume_premises(const Obligation& obligation, const Theorems& theorems, Theory& theory);

/// With the premises assumed, and in a scope of the caller's, tries to prove the conclusion. A
/// hypothesis about every element is used first for the elements that the query counts, and then
/// for each element that it names. On Unsat the obligation has its laws and only closed hypotheses.
/// With `few_rounds` of laws, Sat says even less than otherwise.
Answer conclude(Obligation& obligation, const Theorems& theorems, Theory& theory,
                std::optional<int> few_rounds = {});

/// Both steps, in a scope of their own.
bool discharge(Obligation& obligation, const Theorems& theorems, Theory& theory,
               std::optional<int> few_rounds = {});

}  // namespace mlverify::solver
