#pragma once

#include "solver/deduce/simplify/modes.hpp"

namespace mlverify::solver {

/// A clause made ready to run. Every argument is a pattern of constructors, constants and
/// variables; what was computed in one has become a constraint on a further variable.
struct Rule {
  std::size_t clause = 0;
  std::vector<Sort> variables;  // the clause's, then the further ones
  Terms head;
  Terms constraints;
  std::vector<Atom> body;
  std::vector<std::size_t> order;  // in which to run the body
  Terms sources;                   // see Schedule
  bool recursive = false;
};

Rule make_rule(const Clause& clause, const std::vector<Mode>& modes);

/// The rules of a system, by the predicate in their head.
using Rules = std::vector<std::vector<Rule>>;
Rules make_rules(const ClauseSystem& system, const Dependencies& graph,
                 const std::vector<Mode>& modes);

}  // namespace mlverify::solver
