// From the solver's refutation to a run of the program.
#pragma once

#include "chcgen/encode/encoding.hpp"
#include "frontend/run/counterexample.hpp"
#include "solver/base/clauses/derivation.hpp"

namespace mlverify::chcgen {

/// The run that a derivation of a goal stands for, once the interpreter has seen it fail. Nothing
/// if it does not, as when the run needs integers beyond OCaml's.
std::optional<frontend::Counterexample> counterexample_of(const Encoding& encoding,
                                                          const solver::Derivation& derivation);

}  // namespace mlverify::chcgen
