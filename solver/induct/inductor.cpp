#include "solver/induct/inductor.hpp"

#include <algorithm>

#include "solver/induct/closed_form.hpp"
#include "solver/induct/functions.hpp"
#include "solver/induct/generalise.hpp"
#include "solver/induct/totality.hpp"
#include "solver/kernel/formulas.hpp"
#include "solver/logic/build.hpp"
#include "solver/simplify/inline.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t most_claims_together = 6;

/// A function with several clauses stays one: inlining it would split a goal into cases that are
/// each too weak to be their own induction hypothesis.
DerivedSystem inline_all_but_functions(const DerivedSystem& normal, const Learner& learner,
                                       Theorems& theorems) {
  const Dependencies graph(normal);
  return inline_predicates(
      normal,
      [&](PredicateId id) {
        return !graph.is_recursive(id) && graph.clauses_of[id].size() > 1 &&
               !is_test(learner.modes[id]);
      },
      theorems);
}

/// The use of a claim for one of a goal's cases.
struct Use {
  std::size_t claim = 0;
  Terms values;  // of the claim's variables, over those of the case
};

/// One claim for each set of goal clauses that make the same calls.
Terms claims_of(const Terms& bodies, std::vector<Use>& uses) {
  std::vector<std::pair<Terms, Terms>> groups;
  for (const Term& body : bodies) {
    Use& use = uses.emplace_back();
    Terms calls = subterms({body});
    std::erase_if(calls, [](const Term& term) { return !is_application(term); });
    std::ranges::sort(calls, {},
                      [](const Term& call) { return std::tuple(call.weight(), call.predicate()); });
    Terms order = calls;
    order.push_back(body);
    Terms renaming(body.variable_bound());
    for (const Term& term : subterms(order)) {
      if (!term.is(Op::Variable)) continue;
      renaming[term.index()] = variable(use.values.size(), term.sort());
      use.values.push_back(term);
    }
    calls = substitute(calls, renaming);
    for (const Term& unknown : renaming) {
      if (unknown) calls.push_back(unknown);
    }
    std::sort(calls.begin(), calls.end());
    auto group = std::ranges::find(groups, calls, &std::pair<Terms, Terms>::first);
    if (group == groups.end()) group = groups.insert(group, {calls, {}});
    use.claim = group - groups.begin();
    group->second.push_back(substitute(body, renaming));
  }
  Terms claims;
  for (const auto& [calls, alternatives] : groups)
    claims.push_back(negation(factored(alternatives)));
  return claims;
}

}  // namespace

Inductor::Inductor(const DerivedSystem& normal, const Learner& learner, Checker& checker,
                   std::uint64_t seed)
    : learner_(learner),
      checker_(checker),
      invariant_count_(checker.invariants().size()),
      system_(inline_all_but_functions(normal, learner, checker.theorems)),
      graph_(system_),
      search_(definitions_, checker, seed) {}

std::optional<Sketch> Inductor::prove(std::size_t origin, int depth) {
  const Ways& ways = system_.goal_ways.at(origin);
  Sketch sketch = ways.at(ways.parameters);
  std::vector<const Clause*> cases;
  Terms bodies;
  for (const Clause& goal : system_.clauses) {
    if (goal.head || goal.origin != origin) continue;
    for (const std::size_t component : graph_.needed_by(goal)) define(graph_.components[component]);
    Reading reading = read_clause(goal, definitions_, checker_.theorems);
    sketch.add(std::move(reading.backwards));
    cases.push_back(&goal);
    bodies.push_back(reading.branch.guard);
  }
  std::vector<Use> uses;
  const Terms claims = claims_of(bodies, uses);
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
  for (std::size_t i = 0; i < uses.size(); ++i) {
    const TheoremId theorem = proved_[claims[uses[i].claim]];
    checker_.theorems[theorem].restates_a_goal = true;
    sketch.instances.push_back({theorem, Renaming(cases[i]->pedigree->sources)(uses[i].values)});
  }
  return sketch;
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
  const PredicateId first = predicates[0];
  const bool stands_alone = predicates.size() == 1 && component.recursive;
  if (stands_alone && learner_.seems_exact(first) &&
      find_closed_form(first, system_, graph_, definitions_, checker_))
    return;
  if (read_functions(predicates, system_, graph_, definitions_, checker_)) try_total(predicates);
}

void Inductor::try_total(const std::vector<PredicateId>& predicates) {
  std::map<PredicateId, Term> domains;
  for (const PredicateId id : predicates) {
    if (is_test(definitions_.at(id).mode)) return;
    domains[id] = domain_of(definitions_.at(id), checker_);
  }
  if (!prove_total(predicates, domains, definitions_, checker_)) return;
  for (const PredicateId id : predicates) {
    Definition& definition = definitions_.at(id);
    const Terms& own = definition.parameters;
    Sketch sketch{{{*definition.meaning}}};
    for (const TheoremId invariant : checker_.invariants(id))
      sketch.instances.push_back({invariant});
    const Term conclusion =
        kernel::all({definition.domain, definition.calls_equal(outputs_of(own, definition.mode))});
    definition.meaning =
        checker_.theorems.add({kernel::implies(holds({id, own}), conclusion), std::move(sketch)});
  }
  fold_branches(definitions_.at(predicates[0]), checker_.theorems);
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
