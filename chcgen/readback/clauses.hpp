#pragma once

#include "chcgen/readback/scope.hpp"

namespace mlverify::chcgen {

/// A clause in the program's own names: if all the premises hold, so does the head.
struct Rule {
  std::vector<std::string> premises;
  std::string head;  // empty for a goal

  // Of a solver::Argument: what the lemmas say about the premises, and must say about the head.
  std::vector<std::string> assumptions{};
  std::string conclusion{};
};

/// A clause of the encoding, with its patterns put in place of the variables they match.
Rule read_clause(const solver::Clause& clause, Reading& reading);
Rule read_argument(const solver::Argument& argument, Reading& reading);

/// The body of a goal as one condition, with calls in place of their results.
std::string read_condition(const solver::Clause& goal, Reading& reading);

}  // namespace mlverify::chcgen
