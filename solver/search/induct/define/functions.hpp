#pragma once

#include "solver/search/induct/define/definitions.hpp"

namespace mlverify::solver {

/// Reads the clauses of a component, whose definitions have only their modes so far.
void read_component(const std::vector<PredicateId>& component, const DerivedSystem& system,
                    const Dependencies& graph, Definitions& definitions, Theorems& theorems);

/// Reads the component as functions, and proves that no two branches give different outputs for the
/// same inputs. If that fails, it reads the component as relations.
bool read_functions(const std::vector<PredicateId>& component, const DerivedSystem& system,
                    const Dependencies& graph, Definitions& definitions, Checker& checker);

}  // namespace mlverify::solver
