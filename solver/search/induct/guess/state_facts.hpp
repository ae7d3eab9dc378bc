#pragma once

#include "solver/search/induct/guess/loops.hpp"

namespace mlverify::solver {

struct StateFacts {
  Terms facts;                                  ///< the most telling first
  std::vector<std::pair<Term, Term>> formulas;  ///< for variables, each by the later ones
};

/// The facts that hold in all rows of a table of the states that loops reach.
StateFacts facts_on_states(const Loops& loops, Table& table, Laboratory& laboratory);

}  // namespace mlverify::solver
