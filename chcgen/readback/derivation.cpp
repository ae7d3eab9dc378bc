#include "chcgen/readback/derivation.hpp"

#include "solver/base/logic/evaluate.hpp"

namespace mlverify::chcgen {
namespace {

using Choices = std::vector<std::int64_t>;

/// The choices of the last step, in the order in which the run makes them.
Choices choices_of(const Encoding& encoding, const solver::Derivation& derivation) {
  constexpr std::size_t most_choices = 100'000;  // steps are shared, so there can be far more
  std::vector<Choices> made;
  for (const solver::Derivation::Step& step : derivation.steps) {
    Choices choices;
    std::size_t premises = 0;
    const auto add_premises = [&](std::size_t count) {
      for (; premises < count && choices.size() < most_choices; ++premises) {
        const Choices& earlier = made[step.premises[premises]];
        choices.insert(choices.end(), earlier.begin(), earlier.end());
      }
    };
    for (const Choice& choice : encoding.provenance[step.clause].choices) {
      add_premises(choice.after_atoms);
      choices.push_back(evaluate(choice.value, step.values).number().to_machine().value_or(0));
    }
    add_premises(step.premises.size());
    made.push_back(std::move(choices));
  }
  return made.back();
}

}  // namespace

std::optional<frontend::Counterexample> counterexample_of(const Encoding& encoding,
                                                          const solver::Derivation& derivation) {
  const core::Program& program = *encoding.source;
  const solver::Derivation::Step& goal = derivation.steps.back();
  const std::size_t entry = encoding.provenance[goal.clause].entry;
  const core::Function& function = program.functions[program.entries[entry].function];

  const solver::Derivation::Step* start = &goal;
  while (encoding.provenance[start->clause].continues_run)
    start = &derivation.steps[start->premises[0]];

  frontend::Input input{{}, choices_of(encoding, derivation)};
  for (std::size_t i = 0; i < function.parameters.size(); ++i) {
    std::optional<core::Value> argument = to_core_value(start->values[i]);
    if (!argument) return std::nullopt;
    input.arguments.push_back(std::move(*argument));
  }
  return confirm_counterexample(program, entry, input);
}

}  // namespace mlverify::chcgen
