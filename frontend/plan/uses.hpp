// The names that code depends on, and so the phrases that bear on a graded function.
#pragma once

#include <set>
#include <vector>

#include "frontend/plan/dependencies.hpp"

namespace mlverify::frontend::plan {

using Definitions = std::set<const types::Definition*>;
using Binders = std::set<const types::Binder*>;

/// The top-level names that the code uses, directly or through their definitions.
Binders names_behind(const types::Expr& code);
Binders names_behind(const types::Definition& code);

/// The definitions of `needed`, and the phrases that prepare the mutable values among them without
/// asserting anything or using a `graded` function; with all that those use.
Definitions relevant_phrases(const std::vector<const types::Definition*>& phrases, Binders needed,
                             const Binders& graded, const Dependencies& dependencies);

/// Of the other phrases, those that must be left out of a run under `ocaml` too: they do something,
/// or are outside the subset, or use one that is left out.
std::vector<Location> disturbing_phrases(const std::vector<const types::Definition*>& phrases,
                                         const Definitions& relevant,
                                         const Dependencies& dependencies);

}  // namespace mlverify::frontend::plan
