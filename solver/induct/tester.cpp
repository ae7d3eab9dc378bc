#include "solver/induct/tester.hpp"

#include <algorithm>

#include "solver/logic/build.hpp"
#include "solver/sample/values.hpp"

namespace mlverify::solver {
namespace {

constexpr int fuel_for_each_trial = 600;
constexpr std::size_t heaviest_value = 600;
constexpr std::size_t most_results = 200'000;

}  // namespace

Tester::Tester(const Definitions& definitions, std::uint64_t seed)
    : definitions_(definitions), seed_(seed), oracle_(std::bind_front(&Tester::run, this)) {}

const Term& Tester::value(const Term& unknown, std::size_t trial) {
  Terms& values = values_[unknown];
  const std::vector<std::int64_t> no_constants;
  while (values.size() <= trial) {
    // A trial's variables share a style, and so an alphabet, but not their values.
    const std::size_t scale = 2 + values.size() % 4;
    Random random(seed_ + values.size());
    ValueSource source(random, scale, no_constants);
    random = Random(random.next() + unknown.hash());
    values.push_back(!unknown.sort().is_int() ? source.value(unknown.sort())
                                              : number(source.integer()));
  }
  return values[trial];
}

bool Tester::seem_contradictory(const Terms& facts, std::size_t trials) {
  const Term all = conjunction(facts);
  const Terms unknowns = variables_of(all);
  Terms values(all.variable_bound());
  std::size_t undefined = 0;
  for (std::size_t trial = 0; trial < trials; ++trial) {
    for (const Term& unknown : unknowns) values[unknown.index()] = value(unknown, trial);
    fuel_ = fuel_for_each_trial;
    const Term truth = evaluate(all, values, oracle_);
    if (truth && truth.is_true()) return false;
    if (!truth && ++undefined > trials / 2) return false;
  }
  return true;
}

Term Tester::apply(const Symbol& symbol, const Terms& arguments) {
  fuel_ = fuel_for_each_trial;
  return symbol.op == Op::Call ? run(symbol, arguments) : evaluate(symbol, arguments);
}

Term Tester::run(const Symbol& symbol, const Terms& arguments) {
  const Term application(symbol, arguments);
  if (const auto found = results_.find(application); found != results_.end()) return found->second;
  if (--fuel_ < 0 || application.weight() > heaviest_value) return {};
  Term result = run_branches(application);
  if (results_.size() > most_results) results_.clear();
  if (result || fuel_ >= 0) results_.emplace(application, result);
  return result;
}

Term Tester::run_branches(const Term& application) {
  const Definition& definition = definitions_.at(application.predicate());
  const Terms arguments = definition.arguments_of(application);
  bool undecided = false;
  const Term is_inside =
      definition.is_total ? evaluate(definition.domain, arguments) : boolean(true);
  for (const Branch& branch : definition.branches) {
    if (!is_inside || is_inside.is_false()) break;
    const Term truth = evaluate(branch.guard, arguments, oracle_);
    undecided = undecided || !truth;
    if (!truth || truth.is_false()) continue;
    Terms outputs;
    for (std::size_t i = 0; i < arguments.size(); ++i) {
      if (!definition.mode[i]) continue;
      outputs.push_back(evaluate(branch.results[outputs.size()], arguments, oracle_));
      if (!outputs.back() || (application.is(Op::Call) && application.index() == i))
        return outputs.back();
    }
    return boolean(outputs == outputs_of(arguments, definition.mode));
  }
  if (undecided || fuel_ < 0) return {};
  if (application.is(Op::Holds)) return boolean(false);
  // Outside its domain a call has some value, of which no conjecture may claim anything.
  return value(variable(0, application.sort()), application.hash() % 32);
}

}  // namespace mlverify::solver
