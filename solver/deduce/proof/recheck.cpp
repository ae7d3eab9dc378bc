// Runs the kernel on a stored proof, with no search.
#include <algorithm>

#include "solver/deduce/proof/proof_file.hpp"
#include "solver/kernel/formulas.hpp"
#include "solver/kernel/kernel.hpp"

namespace mlverify::solver {

std::optional<Objection> recheck(const ClauseSystem& given, const kernel::Proof& proof) {
  const std::unique_ptr<kernel::Solver> solver = kernel::make_z3_solver();
  kernel::Kernel kernel(given, *solver);
  for (std::size_t step = 0; step < proof.size(); ++step) {
    try {
      kernel.check(proof[step]);
    } catch (const kernel::Flaw& flaw) {
      return Objection{step, flaw.what()};
    }
  }
  const std::optional<std::size_t> goal = kernel.open_goal();
  if (!goal) return std::nullopt;
  return Objection{{}, "no step proves goal " + std::to_string(*goal)};
}

ClauseSystem extended(ClauseSystem given, const kernel::Proof& proof) {
  for (const kernel::Step& step : proof) {
    const auto* definition = std::get_if<kernel::DefinePredicates>(&step);
    if (definition == nullptr) continue;
    std::ranges::copy(definition->predicates, std::back_inserter(given.predicates));
    std::ranges::copy(definition->clauses, std::back_inserter(given.clauses));
  }
  return given;
}

}  // namespace mlverify::solver
