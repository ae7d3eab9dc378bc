// Warns of properties that the program has given another meaning.
#pragma once

#include <vector>

#include "frontend/plan/entries.hpp"

namespace mlverify::frontend::plan {

/// A note for each standard name, such as `=` or `List.rev`, that means a definition of the program
/// where a spec or one of the `requested` properties uses it.
std::vector<Diagnostic> redefinition_notes(const Source& program,
                                           const std::vector<Root>& requested,
                                           const types::Checker& checker, types::World& world);

}  // namespace mlverify::frontend::plan
