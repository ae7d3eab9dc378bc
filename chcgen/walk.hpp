// Symbolic execution of one function's body: each path through it becomes a clause.
#pragma once

#include <set>

#include "chcgen/draft.hpp"

namespace mlverify::chcgen {

/// What the goals of an encoding ask.
struct Question {
  /// Whether a run fails at one of these sites.
  std::set<core::SiteId> failing;
  /// Whether a run gets to certain assertions: for each function, those that a call might get to.
  std::vector<std::set<core::SiteId>> reachable;
  /// Functions that return unit, and whose calls need no atom.
  std::set<core::FunctionId> skipped{};
};

/// Adds the clauses that define a function's predicates.
void add_function(core::FunctionId function, const Question& question, Draft& draft);

/// Adds the goals of one entry.
void add_entry(std::size_t entry, const Question& question, Draft& draft);

}  // namespace mlverify::chcgen
