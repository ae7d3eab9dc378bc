// The state of symbolic execution, and core terms as the solver's.
#pragma once

#include "chcgen/encode/draft.hpp"

namespace mlverify::chcgen {

/// One way through a function's body, as far as it has been followed: a clause in the making.
struct Path {
  solver::Clause clause;  // has its variables and its body
  solver::Terms conditions{};
  std::vector<Choice> choices{};

  std::map<core::VariableId, solver::Term> values{};
  std::map<core::VariableId, core::SiteId> caught{};  // where each handler's exception was raised
  std::vector<std::pair<solver::Term, solver::Term>> shapes{};  // what a `Case` found a term to be
  solver::Term outcome{};  // the value of the expression that has just ended

  /// A new variable; or the only value of its sort.
  solver::Term fresh(solver::Sort sort, std::string name = {});
  /// Adds a condition. False if the path then plainly cannot be taken.
  [[nodiscard]] bool assume(const solver::Term& condition);
  /// What an earlier `Case` found the term to be, or else the term.
  [[nodiscard]] solver::Term known_shape(const solver::Term& term) const;
  /// Makes the outcome an application of the constructor, unless it cannot be one.
  [[nodiscard]] bool take_apart(const solver::Constructor& constructor);
  /// Assumes that the outcome matches none of the arms, unless it must match one.
  [[nodiscard]] bool rule_out(const std::vector<core::Arm>& arms);
  /// What the function was called with.
  [[nodiscard]] solver::Terms parameters(const core::Function& function) const;
  [[nodiscard]] std::size_t length() const { return clause.body.size() + conditions.size(); }
};

using Paths = std::vector<Path>;

/// The path before anything has been evaluated: parameter i is variable i.
Path initial_path(const core::Function& function, Draft& draft);

/// The value of a pure term. A built-in comparison of lists adds an atom to the path.
solver::Term translate(const core::Term& term, Path& path, Draft& draft);

/// Ends a path with its clause, which is a goal if it has no head.
void add_clause(Path path, std::optional<solver::Atom> head, Draft& draft, Provenance source = {});

}  // namespace mlverify::chcgen
