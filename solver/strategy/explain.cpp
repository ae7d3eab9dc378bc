#include "solver/strategy/explain.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {
namespace {

void add_arguments(const std::vector<Obligation>& obligations, const std::set<TheoremId>& used,
                   const Theorems& theorems, std::vector<Argument>& arguments) {
  for (const Obligation& obligation : obligations) {
    Argument argument{*obligation.clause, {}, boolean(false)};
    if (obligation.conclusion) argument.conclusion = formula_of(*obligation.conclusion, theorems);
    for (const Instance& hypothesis : obligation.hypotheses) {
      if (!used.contains(hypothesis.theorem)) continue;
      const Term assumption = formula_of(hypothesis, theorems);
      if (!assumption.is_true() && std::ranges::count(argument.assumptions, assumption) == 0) {
        argument.assumptions.push_back(assumption);
      }
    }
    arguments.push_back(std::move(argument));
  }
}

}  // namespace

std::vector<Argument> arguments_of(const std::set<TheoremId>& used, const Checker& checker) {
  std::vector<Argument> arguments;
  for (const bool of_invariants : {true, false}) {
    for (const auto& [id, obligations] : checker.obligations) {
      if (used.contains(id) && checker.theorems[id].lemma.has_value() == of_invariants)
        add_arguments(obligations, used, checker.theorems, arguments);
    }
  }
  return arguments;
}

}  // namespace mlverify::solver
