// Symbolic execution of one function's body: each path through it becomes a clause.
#pragma once

#include <functional>
#include <set>

#include "chcgen/encode/path.hpp"

namespace mlverify::chcgen {

/// What the goals of an encoding ask.
struct Question {
  /// Whether a run fails at one of these sites.
  std::set<core::SiteId> failing{};
  /// Whether a run gets to certain assertions: for each function, those that a call might get to.
  std::map<core::FunctionId, std::set<core::SiteId>> reachable{};
  /// Functions that return unit, and whose calls need no atom.
  std::set<core::FunctionId> skipped{};
};

/// Adds the clauses of every function that the draft mentions, and gives the encoding, with only
/// the predicates that the goals and `roots` depend on.
Encoding complete(Draft draft, const Question& question,
                  const std::vector<solver::PredicateId>& roots = {});

/// Hears of the paths through a function that get to a call, or break a stated invariant.
struct PathVisitor {
  std::function<void(const core::Call&, const solver::Terms& arguments, Path)> at_call;
  std::function<void(core::SiteId, Path)> at_broken_invariant{};
};

/// Adds no clause about the function itself.
void visit_paths(core::FunctionId function, const Question& question, Draft& draft,
                 const PathVisitor& visitor);

bool is_stated_invariant(core::SiteId site, const core::Program& program);

/// Adds the goals of one entry.
void add_entry(std::size_t entry, const Question& question, Draft& draft);

}  // namespace mlverify::chcgen
