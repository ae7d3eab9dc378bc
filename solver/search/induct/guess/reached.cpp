// A claim about a loop's first state is seldom inductive, but one about all the states that it
// reaches is. The facts that hold on a sample of those are candidates for the new claim's premise.
// A candidate is kept if it excludes a state near a sample in which the claim fails, or from which
// the loop leaves the premise: Garg and others' ICE learning.
#include "solver/search/induct/guess/reached.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/guess/fit.hpp"
#include "solver/search/induct/guess/indexes.hpp"
#include "solver/search/induct/guess/state_facts.hpp"
#include "solver/search/induct/matching.hpp"

namespace mlverify::solver {
namespace {

/// An equation for a variable costs a proof nothing, as it is put in place.
bool is_definition(const Term& fact) {
  const Term equation = conjuncts(fact).back();
  return equation.is(Op::Equal) && std::ranges::any_of(equation.arguments(), [](const Term& side) {
           return side.is(Op::Variable);
         });
}

/// Small changes of the samples, which keep the formulas for their variables.
std::vector<Terms> states_near(const std::vector<Terms>& samples, const Loops& loops,
                               const StateFacts& found, Tester& tester) {
  std::vector<Terms> near;
  for (std::size_t i = 0; i < budget::near_states; ++i) {
    near.push_back(tester.varied(samples[i % samples.size()], loops.unknowns));
    if (i % 3 == 0) near.back() = tester.varied(near.back(), loops.unknowns);
    for (std::size_t k = found.formulas.size(); k-- > 0;) {
      const auto& [unknown, value] = found.formulas[k];
      if (const Term wanted = tester.evaluate(value, near.back()))
        near.back()[unknown.index()] = wanted;
    }
  }
  return near;
}

/// A greedy cover of the bad states among those that are `near`.
std::optional<Terms> choose_premises(const Loops& loops, const Terms& candidates,
                                     const std::vector<Terms>& near, Laboratory& laboratory) {
  Tester& tester = laboratory.tester;
  Terms premises;
  Table table(near, tester.oracle());
  RowSet allowed = table.sample_rows();
  for (const Term& fact : candidates) {
    if (!is_definition(fact)) continue;
    premises.push_back(fact);
    allowed = allowed & table.where(fact, true);
  }
  RowSet bad = table.where(conjunction(loops.denial), true) & allowed;
  for (int round = 0; round < 4 && (round == 0 || bad.size() > 0); ++round) {
    while (bad.size() > 0) {
      const auto merit = [&](const Term& fact) {
        const std::size_t gain = (bad - table.where(fact, true)).size();
        return gain * (fact.is(Op::LessEqual) || fact.is(Op::Or) ? 40 : 60) / (30 + fact.weight());
      };
      const auto best = std::ranges::max_element(candidates, {}, [&](const Term& fact) {
        return std::pair(merit(fact), !bad.within(table.where(fact, true)));
      });
      if (best == candidates.end() || bad.within(table.where(*best, true)))
        return round > 0 ? std::optional(premises) : std::nullopt;
      premises.push_back(*best);
      allowed = allowed & table.where(*best, true);
      bad = bad & allowed;
    }
    const Term premise = conjunction(premises);
    for (const std::size_t row : allowed.members()) {
      const auto is_kept = [&](const Terms& state) { return tester.is_true(premise, state); };
      if (!std::ranges::all_of(states_from(loops, near[row], laboratory), is_kept)) bad.insert(row);
    }
  }
  return premises;
}

/// Adds candidates to the denial of a claim until no test meets it.
bool exclude_examples(Terms& denial, const Terms& candidates, Tester& tester) {
  for (int round = 0; round < 6; ++round) {
    const std::optional<Terms> row = tester.example(denial);
    if (!row) return true;
    const auto further = std::ranges::find_if(candidates, [&](const Term& fact) {
      const Term truth = tester.evaluate(fact, *row);
      return truth && truth.is_false();
    });
    if (further == candidates.end()) break;
    denial.insert(denial.begin(), *further);
  }
  return false;
}

Conjectures claims_on_all_states(const Loops& loops, Laboratory& laboratory) {
  if (loops.states.empty()) return {};
  Tester& tester = laboratory.tester;
  const std::vector<Terms> samples = reached_states(loops, laboratory);
  if (samples.size() < 8) return {};
  Table table(samples, tester.oracle());
  const StateFacts found = facts_on_states(loops, table, laboratory);
  std::optional<Terms> denial =
      choose_premises(loops, found.facts, states_near(samples, loops, found, tester), laboratory);
  if (!denial) return {};
  denial->insert(denial->end(), loops.denial.begin(), loops.denial.end());
  if (!exclude_examples(*denial, found.facts, tester)) return {};

  Conjecture conjecture{negation(conjunction(*denial))};
  conjecture.special_case = loops.first;
  if (!found.formulas.empty()) {
    const auto& [unknown, value] = found.formulas[0];
    conjecture.table = table_for(unknown, value, table, table.sample_rows());
  }
  // The states near the samples are seldom negative, and so may not show that a sign is needed.
  const Conjectures claims{conjecture};
  for (const Term& state : loops.states) {
    if (!state.sort().is_int() || !contains(conjunction(*denial), state)) continue;
    const Term sign = less_equal(number(0), state);
    if (std::ranges::count(found.facts, sign) > 0) denial->insert(denial->begin(), sign);
  }
  conjecture.claim = negation(conjunction(*denial));
  return conjecture.claim == claims[0].claim ? claims : Conjectures{claims[0], conjecture};
}

/// Whether a call starts in a special state: one of its changing arguments is no free variable.
bool starts_a_loop(const Term& call, const Definitions& definitions) {
  const std::vector<Role> roles = roles_in(call, definitions);
  for (std::size_t i = 0; i < roles.size(); ++i) {
    const bool is_special = !call[i].is(Op::Variable) && !has_application(call[i]);
    if (roles[i] == Role::Accumulator || (roles[i] == Role::Consumed && is_special)) return true;
  }
  return false;
}

}  // namespace

Conjectures claims_on_reached_states(const Term& claim, Laboratory& laboratory) {
  Terms calls = subterms({claim});
  std::erase_if(calls, [&](const Term& term) {
    return !term.is(Op::Call) || !starts_a_loop(term, laboratory.definitions);
  });
  // A look at an element is no loop, though it counts down to it.
  std::erase_if(calls, [&](const Term& call) { return is_access(call, laboratory); });
  const Terms all = calls;
  std::erase_if(calls, [&](const Term& call) {
    return std::ranges::any_of(all, [&](const Term& t) { return t != call && contains(call, t); });
  });
  if (calls.empty() || calls.size() > budget::most_loops) return {};
  Conjectures found;
  const auto consider = [&](const Terms& loops, bool in_step) {
    const Loops in_general(claim, loops, in_step, laboratory.definitions);
    std::ranges::move(claims_on_all_states(in_general, laboratory), std::back_inserter(found));
  };
  consider(calls, true);
  for (const Term& call : found.empty() ? calls : Terms()) consider({call}, false);
  return found;
}

}  // namespace mlverify::solver
