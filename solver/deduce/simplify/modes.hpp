// Clauses do not say which arguments are inputs. Running them, and reading them as functions, needs
// a guess at that. A wrong guess costs time or a proof, never soundness.
#pragma once

#include "solver/deduce/simplify/dependencies.hpp"

namespace mlverify::solver {

/// For each parameter of a predicate, whether it is an output.
using Mode = std::vector<bool>;

/// The mode of each predicate: as declared, or else the one in which its clauses test their inputs
/// least and leave the fewest variables unset.
std::vector<Mode> infer_modes(const ClauseSystem& system, const Dependencies& graph);

/// The arguments in input or in output position.
Terms inputs_of(const Terms& arguments, const Mode& mode);
Terms outputs_of(const Terms& arguments, const Mode& mode);
Terms with_outputs(Terms arguments, const Mode& mode, const Terms& outputs);
/// Whether a predicate has no output.
bool is_test(const Mode& mode);

/// An order of the body in which atoms get their inputs before they run, as far as there is one.
struct Schedule {
  std::vector<std::size_t> order;
  Terms sources;  // the variables that atoms need and that nothing gives a value
  int cost = 0;
};

Schedule schedule(const Clause& clause, const std::vector<Mode>& modes);

}  // namespace mlverify::solver
