#include "solver/strategy/explain.hpp"

#include <algorithm>

#include "solver/logic/build.hpp"

namespace mlverify::solver {
namespace {

void add_arguments(const std::vector<Obligation>& obligations, const Theorems& theorems,
                   std::vector<Argument>& arguments) {
  for (const Obligation& obligation : obligations) {
    if (!obligation.clause) continue;
    Argument argument{*obligation.clause, {}, boolean(false)};
    if (obligation.conclusion) argument.conclusion = formula_of(*obligation.conclusion, theorems);
    for (const Instance& hypothesis : obligation.hypotheses) {
      const Term assumption = formula_of(hypothesis, theorems);
      if (!assumption.is_true() && std::ranges::count(argument.assumptions, assumption) == 0) {
        argument.assumptions.push_back(assumption);
      }
    }
    arguments.push_back(std::move(argument));
  }
}

}  // namespace

std::vector<Argument> arguments_of(const Proof& proof, const std::vector<TheoremId>& used,
                                   const Theorems& theorems) {
  std::vector<Argument> arguments;
  for (const TheoremId id : used) add_arguments(theorems[id].proof, theorems, arguments);
  add_arguments(proof.obligations, theorems, arguments);
  return arguments;
}

}  // namespace mlverify::solver
