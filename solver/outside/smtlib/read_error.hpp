#pragma once

#include <cstddef>
#include <stdexcept>
#include <string>

namespace mlverify::solver {

/// A place in SMT-LIB text. Both numbers count from 1, and a column is a byte.
struct Place {
  std::size_t line = 1;
  std::size_t column = 1;
};

/// Text that is not SMT-LIB, not Horn clauses, or outside the theories that we solve.
struct ReadError : std::runtime_error {
  ReadError(Place where, const std::string& message) : std::runtime_error(message), place(where) {}
  Place place;
};

}  // namespace mlverify::solver
