#include "solver/induct/inductor.hpp"

#include <algorithm>

#include "solver/induct/closed_form.hpp"
#include "solver/induct/functions.hpp"
#include "solver/induct/generalise.hpp"
#include "solver/logic/build.hpp"
#include "solver/simplify/inline.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_claims_together = 6;

/// A function with several clauses stays one: inlining it would split a goal into cases that are
/// each too weak to be their own induction hypothesis.
ClauseSystem inline_all_but_functions(const ClauseSystem& normal, const Learner& learner) {
  const Dependencies graph(normal);
  return inline_predicates(normal, [&](PredicateId id) {
    return !graph.is_recursive(id) && graph.clauses_of[id].size() > 1 &&
           !is_test(learner.modes[id]);
  });
}

/// One claim for each set of goal clauses that make the same calls.
Terms claims_of(const Terms& bodies) {
  std::vector<std::pair<Terms, Terms>> groups;
  for (const Term& body : bodies) {
    Terms calls = subterms({body});
    std::erase_if(calls, [](const Term& term) { return !is_application(term); });
    std::ranges::sort(calls, {},
                      [](const Term& call) { return std::tuple(call.weight(), call.predicate()); });
    Terms order = calls;
    order.push_back(body);
    Terms renaming(body.variable_bound());
    std::size_t next = 0;
    for (const Term& term : subterms(order)) {
      if (term.is(Op::Variable)) renaming[term.index()] = variable(next++, term.sort());
    }
    calls = substitute(calls, renaming);
    for (const Term& unknown : renaming) {
      if (unknown) calls.push_back(unknown);
    }
    std::sort(calls.begin(), calls.end());
    auto group = std::ranges::find(groups, calls, &std::pair<Terms, Terms>::first);
    if (group == groups.end()) group = groups.insert(group, {calls, {}});
    group->second.push_back(substitute(body, renaming));
  }
  Terms claims;
  for (const auto& [calls, alternatives] : groups)
    claims.push_back(negation(factored(alternatives)));
  return claims;
}

}  // namespace

Inductor::Inductor(const ClauseSystem& normal, const Learner& learner, Checker& checker,
                   std::uint64_t seed)
    : learner_(learner),
      checker_(checker),
      invariant_count_(checker.invariants().size()),
      system_(inline_all_but_functions(normal, learner)),
      graph_(system_),
      search_(definitions_, checker, seed) {}

std::optional<Proof> Inductor::prove(std::size_t origin, int depth) {
  Proof proof;
  Terms bodies;
  for (const Clause& goal : system_.clauses) {
    if (goal.head || goal.origin != origin) continue;
    for (const std::size_t component : graph_.needed_by(goal)) {
      define(graph_.components[component]);
      for (const PredicateId id : graph_.components[component].predicates) {
        std::ranges::copy(definitions_.at(id).rests_on, std::back_inserter(proof.rests_on));
      }
    }
    bodies.push_back(read_branch(goal, definitions_).guard);
  }
  const Terms claims = claims_of(bodies);
  const auto prove_all = [&](const Terms& together) {
    const auto theorems = search_.prove(together, depth);
    for (std::size_t i = 0; theorems && i < together.size(); ++i)
      proved_[together[i]] = (*theorems)[i];
    return theorems.has_value();
  };
  Terms open;
  for (const Term& claim : claims) {
    if (proved_.contains(claim)) continue;
    if ((depth > 0 && !open.empty()) || !prove_all({claim})) open.push_back(claim);
  }
  if (open.size() == 1 || open.size() > most_claims_together || (!open.empty() && !prove_all(open)))
    return std::nullopt;
  for (const Term& claim : claims) {
    checker_.theorems[proved_[claim]].is_technical = true;  // it only restates the goal
    proof.rests_on.push_back(proved_[claim]);
  }
  return proof;
}

void Inductor::define(const Component& component) {
  const std::vector<PredicateId>& predicates = component.predicates;
  if (definitions_.contains(predicates[0])) return;
  for (const PredicateId id : predicates) {
    definitions_[id] = {.predicate = id,
                        .parameters = formal_parameters(system_.predicates[id]),
                        .mode = learner_.modes[id],
                        .is_recursive = component.recursive};
  }
  // Only a predicate that calls itself is sure never to have been inlined, and so to be known to
  // the proofs of other invariants by its own invariants alone.
  const PredicateId first = predicates[0];
  const bool stands_alone =
      predicates.size() == 1 && std::ranges::count(learner_.graph.uses[first], first) > 0;
  if (stands_alone && learner_.seems_exact(first) &&
      find_closed_form(definitions_[first], checker_))
    return;

  read_branches(predicates);
  if (const auto theorem = prove_functional(predicates, definitions_, checker_)) {
    definitions_[first].rests_on.push_back(*theorem);
    if (prove_total(predicates, definitions_, checker_)) fold_branches(definitions_[first]);
    return;
  }
  for (const PredicateId id : predicates) {
    definitions_[id].mode.assign(definitions_[id].parameters.size(), false);
    definitions_[id].branches.clear();
  }
  read_branches(predicates);
}

void Inductor::read_branches(const std::vector<PredicateId>& predicates) {
  for (const PredicateId id : predicates) {
    for (const std::size_t index : graph_.clauses_of[id]) {
      Branch branch = read_branch(system_.clauses[index], definitions_, predicates);
      if (!branch.guard.is_false()) definitions_[id].branches.push_back(std::move(branch));
    }
  }
}

std::map<PredicateId, std::vector<std::size_t>> Inductor::inputs() const {
  std::map<PredicateId, std::vector<std::size_t>> inputs;
  for (const auto& [id, definition] : definitions_) {
    std::vector<std::size_t>& positions = inputs[id];
    for (const Term& input : inputs_of(definition.parameters, definition.mode))
      positions.push_back(input.index());
  }
  return inputs;
}

}  // namespace mlverify::solver
