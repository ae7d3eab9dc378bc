// Clauses and the steps of proofs, in the program's words.
#pragma once

#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {

/// A clause in the program's own names: if all the premises hold, so does the head.
struct Rule {
  std::vector<std::string> premises;
  std::string head;  // empty for a goal

  // Of a step in a proof: what the invariants say about the premises, and about the head.
  std::vector<std::string> assumptions{};
  std::vector<std::string> conclusions{};
};

/// A clause of the encoding, with its patterns put in place of the variables they match.
Rule read_clause(const solver::Clause& clause, Reading& reading);
/// A clause as the solver saw it, with the result's invariants applied to its atoms.
Rule read_step(const solver::Clause& clause, Reading& reading);

/// The body of a goal as one condition, with calls in place of their results.
std::string read_condition(const solver::Clause& goal, Reading& reading);

}  // namespace mlverify::chcgen
