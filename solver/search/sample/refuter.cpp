#include "solver/search/sample/refuter.hpp"

#include "solver/base/logic/evaluate.hpp"
#include "solver/deduce/simplify/normalise.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_doublings = 9;

std::size_t steps_in(std::size_t round) {
  return std::size_t{600} << std::min(round, most_doublings);
}

/// How many SMT calls one search may make. The first rounds make none, to find easy bugs sooner.
int solves_in(std::size_t round) {
  return round < 3 ? 0 : static_cast<int>(steps_in(round) / 2000);
}

}  // namespace

Refuter::Refuter(const ClauseSystem& original, std::uint64_t seed)
    : original_(original),
      system_(normalise(original, &originals_)),
      graph_(system_),
      modes_(infer_modes(system_, graph_)),
      rules_(make_rules(system_, graph_, modes_)),
      machine_(rules_, modes_),
      random_(seed) {
  for (std::size_t i = 0; i < system_.clauses.size(); ++i) {
    const Clause& clause = system_.clauses[i];
    collect_constants(clause, constants_);
    if (clause.head) continue;
    Query& query = queries_[clause.origin] = {make_rule(clause, modes_)};
    query.rule.clause = i;
  }
}

std::optional<Derivation> Refuter::search(std::size_t goal, std::size_t round) {
  const auto found = queries_.find(goal);
  if (found == queries_.end()) return std::nullopt;
  solves_left_ = solves_in(round);
  if (auto derivation = search_in_order(found->second, round)) return derivation;
  if (auto derivation = search_at_random(found->second, round, false)) return derivation;
  solves_left_ = solves_in(round);
  return search_at_random(found->second, round, true);
}

std::optional<Derivation> Refuter::search_at_random(const Query& query, std::size_t round,
                                                    bool symbolic) {
  constexpr std::size_t largest_scale = 14;
  for (std::size_t steps = 0; steps < steps_in(round); steps += machine_.steps_taken() + 10) {
    const std::size_t scale =
        1 + random_.below(1 + random_.below(std::min(2 + 2 * round, largest_scale)));
    RunPlan plan{
        .steps = std::min<std::size_t>(steps_in(round), random_.chance(90) ? 2000 : 30'000),
        .guesses = symbolic ? 3 * scale : scale,
        .growth = random_.between(40, 90),
        .seeding = symbolic             ? random_.below(2) * 80
                   : random_.chance(70) ? 100U
                                        : 70U,
        .shapes_only = symbolic};
    if (symbolic) plan.solve = std::bind_front(&Refuter::solve, this);
    if (auto derivation = attempt(query, plan, scale)) return derivation;
  }
  return std::nullopt;
}

std::optional<Derivation> Refuter::search_in_order(Query& query, std::size_t round) {
  constexpr std::size_t most_guesses = 400;
  for (std::size_t steps = 0; steps < steps_in(round) && query.guesses < most_guesses;
       ++query.guesses) {
    const RunPlan plan{.steps = steps_in(round),
                       .guesses = query.guesses,
                       .growth = std::nullopt,
                       .seeding = 0,
                       .solve = std::bind_front(&Refuter::solve, this)};
    if (auto derivation = attempt(query, plan, 1)) return derivation;
    if (machine_.steps_taken() > plan.steps || solves_left_ < 0) break;
    steps += machine_.steps_taken() + 10;
  }
  return std::nullopt;
}

std::optional<Derivation> Refuter::attempt(const Query& query, const RunPlan& plan,
                                           std::size_t scale) {
  ++runs_;
  depth_ = std::max<std::uint64_t>(depth_, scale);
  ValueSource source(random_, scale, constants_);
  if (!machine_.run(query.rule, {}, plan, source)) return std::nullopt;
  Derivation derivation = machine_.derivation();
  for (Derivation::Step& step : derivation.steps) {
    Terms values;
    for (const Term& original : originals_[step.clause])
      values.push_back(evaluate(original, step.values));
    step.values = std::move(values);
    step.clause = system_.clauses[step.clause].origin;
  }
  return replays(original_, derivation) ? std::optional(std::move(derivation)) : std::nullopt;
}

Terms Refuter::solve(const Terms& formulas, const Terms& unknowns) {
  if (--solves_left_ < 0) return {};
  const Theory::Scope scope(theory_);
  for (const Term& formula : formulas) theory_.assume(formula);
  if (theory_.check() != Answer::Sat) return {};
  Terms values = theory_.example(unknowns);
  for (const Term& formula : formulas) {
    const Term truth = evaluate(formula, values);
    if (!truth || !truth.is_true()) return {};
  }
  return values;
}

}  // namespace mlverify::solver
