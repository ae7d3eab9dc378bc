// The work of the two child processes. Each reports as it goes, since it may be stopped any time.
#pragma once

#include "solver/strategy/wire.hpp"

namespace mlverify::solver {

/// `goals` are positions in the system.
void prove_goals(const ClauseSystem& system, const std::vector<std::size_t>& goals,
                 const Options& options, const Reporter& report);
void refute_goals(const ClauseSystem& system, std::vector<std::size_t> goals,
                  const Options& options, const Reporter& report);
void describe_predicates(const ClauseSystem& system, const std::vector<PredicateId>& predicates,
                         const Options& options, const Reporter& report);

}  // namespace mlverify::solver
