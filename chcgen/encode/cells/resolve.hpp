// Turns cells into variables, so that the solver sees no state.
//
// A function that is given cells is copied for each way in which they can be the same. The copy
// takes the contents of those that it uses, and has as outputs those that it changes or makes. A
// function whose arguments and result have no cells cannot touch any but its own, and keeps its
// number and its type.
//
// That needs each variable to hold one known cell. For a type where it does not, as with cells in
// a list, a cell becomes an address in a store, and the store is passed around like a cell. Both
// ways are exact, but proofs about a store are rare.
#pragma once

#include <string>
#include <vector>

#include "frontend/core/program.hpp"

namespace mlverify::chcgen {

namespace core = frontend::core;

struct Resolved {
  core::Program program;                  // has the same sites and entries, and no `Access`
  std::vector<std::string> stored_types;  // of the mutable values that are in a store
};

bool has_cells(const core::Program& program);

Resolved resolve_cells(const core::Program& program);

}  // namespace mlverify::chcgen
