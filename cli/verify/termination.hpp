// The two searches that `--total` adds: for rankings, and for a proof that a call never ends.
#pragma once

#include "chcgen/encode/encoding.hpp"
#include "cli/verify/task.hpp"
#include "frontend/run/search.hpp"

namespace mlverify::cli {

/// By function, for `chcgen::encode_failures`.
solver::Rankings find_rankings(const core::Program& program, const chcgen::Settled& settled,
                               const Task& task);

/// The arguments of the run that a derivation of a goal stands for, if they fit machine words.
std::optional<frontend::Input> input_of(const chcgen::Encoding& encoding,
                                        const solver::Derivation& derivation);

/// The run on this input as a counterexample, if it can be shown never to end: a call is repeated,
/// or the solver proves of an open one that it neither returns nor raises.
std::optional<frontend::Counterexample> show_endless(const core::Program& program,
                                                     std::size_t entry,
                                                     const frontend::Input& input,
                                                     const Task& task);

}  // namespace mlverify::cli
