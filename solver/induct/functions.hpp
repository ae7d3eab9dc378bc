#pragma once

#include "solver/induct/definitions.hpp"

namespace mlverify::solver {

/// Proves that no two branches give different outputs for the same inputs, by induction on the
/// higher of the two derivations. The branches have been read as if that were so.
std::optional<TheoremId> prove_functional(const std::vector<PredicateId>& component,
                                          const Definitions& definitions, Checker& checker);

/// Proves that some branch applies to every input that the invariants allow, and that the recursion
/// stays among these and ends. On success it marks the definitions as total and records their
/// measures.
bool prove_total(const std::vector<PredicateId>& component, Definitions& definitions,
                 Checker& checker);

}  // namespace mlverify::solver
