// A goal says that some calls cannot have certain results together. Where the predicates are
// functions, that is an equation or an implication about calls, such as `rev (rev l) = l`, and
// induction can prove what no invariant of a single call can state. The clauses of a goal that make
// the same calls become one claim, because a hypothesis made of only one of them would be too weak.
#include "solver/search/induct/inductor.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/own_words.hpp"

namespace mlverify::solver {
namespace {

std::set<TheoremId> theorems_behind(const Sketch& root, const Theorems& theorems) {
  std::set<TheoremId> found;
  for (std::vector<const Sketch*> pending{&root}; !pending.empty();) {
    const Sketch& sketch = *pending.back();
    pending.pop_back();
    for (const Sketch::Case& inner : sketch.cases) pending.push_back(&inner.refutation);
    for (const Instance& instance : sketch.instances) {
      if (found.insert(instance.theorem).second)
        pending.push_back(&theorems[instance.theorem].sketch);
    }
  }
  return found;
}

}  // namespace

/// One claim for each set of goal clauses that make the same calls.
Terms Inductor::claims_of(const Terms& bodies, std::vector<Use>& uses) {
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

Inductor::Inductor(const DerivedSystem& normal, const Learner& learner, Checker& checker,
                   const SearchOptions& options)
    : checker_(checker),
      invariant_count_(checker.invariants().size()),
      definer_(normal, learner, checker),
      search_(definer_, checker, options.seed) {
  for (const std::size_t origin : options.lemmas) {
    for (const Term& claim : goal_at(origin).claims) search_.offer(claim);
  }
}

const Inductor::Goal& Inductor::goal_at(std::size_t origin) {
  const auto [place, is_new] = goals_.try_emplace(origin);
  Goal& goal = place->second;
  if (!is_new) return goal;
  const Ways& ways = definer_.system().goal_ways.at(origin);
  goal.sketch = ways.at(ways.parameters);
  std::vector<const Clause*> cases;
  Terms bodies;
  for (const Clause& clause : definer_.system().clauses) {
    if (clause.head || clause.origin != origin) continue;
    Reading reading = definer_.read(clause);
    goal.sketch.add(std::move(reading.backwards));
    cases.push_back(&clause);
    bodies.push_back(reading.branch.guard);
  }
  goal.claims = claims_of(bodies, goal.uses);
  for (std::size_t i = 0; i < cases.size(); ++i)
    goal.uses[i].values = Renaming(cases[i]->pedigree->sources)(goal.uses[i].values);
  for (const Term& claim : goal.claims)
    checker_.theorems[search_.library().theorem_for(claim)].restates_a_goal = true;
  return goal;
}

bool Inductor::catch_up(Inductor& fresh) {
  const auto reading = [](const Definition& definition) {
    return std::tuple(definition.mode, definition.domain,
                      definition.resolved(definition.parameters));
  };
  for (const auto& [origin, goal] : goals_) fresh.goal_at(origin);
  std::set<PredicateId> changed;
  for (const auto& [id, definition] : fresh.definer_.definitions()) {
    if (reading(definition) != reading(definer_.definitions().at(id))) changed.insert(id);
  }
  if (!changed.empty()) {
    fresh.inherit(*this, std::move(changed));
    return false;
  }
  invariant_count_ = fresh.invariant_count_;
  search_.forget_failures();
  return true;
}

void Inductor::inherit(const Inductor& old, std::set<PredicateId> changed) {
  const auto is_unchanged = [&](const Term& term) {
    return std::ranges::none_of(subterms({term}), [&](const Term& part) {
      return is_application(part) && changed.contains(part.predicate());
    });
  };
  for (const auto& [id, invention] : old.definer_.definitions()) {
    if (definer_.definitions().contains(id)) continue;
    if (std::ranges::all_of(invention.body(), is_unchanged) &&
        (!invention.sought || is_unchanged(invention.sought))) {
      definer_.adopt(invention);
    } else {
      changed.insert(id);
    }
  }
  search_.inherit(old.search_, is_unchanged);
}

std::optional<Sketch> Inductor::prove(std::size_t origin, Reach reach) {
  const Goal& goal = goal_at(origin);
  Terms open;
  for (const Term& claim : goal.claims) {
    if (search_.library().is_proved(claim)) continue;
    if ((reach.depth > 0 && !open.empty()) || !search_.prove({claim}, reach)) open.push_back(claim);
  }
  if (open.size() == 1 || open.size() > budget::most_claims_together ||
      (!open.empty() && !search_.prove(open, reach)))
    return std::nullopt;
  Sketch sketch = goal.sketch;
  for (const auto& [claim, values] : goal.uses)
    sketch.instances.push_back({search_.library().theorem_for(goal.claims[claim]), values});
  return sketch;
}

Advice Inductor::advice_on(std::size_t origin) {
  Advice advice;
  for (const Term& claim : goal_at(origin).claims) {
    if (search_.library().is_proved(claim)) continue;
    if (const Term stuck = search_.stuck_case(claim))
      advice.stuck = in_own_words(lemma_of(stuck)).first;
    for (const Term& conjecture : search_.unproved_for(claim))
      advice.unproved.push_back(in_own_words(lemma_of(conjecture)).first);
    break;
  }
  return advice;
}

std::vector<std::size_t> Inductor::would_follow(std::size_t origin,
                                                const std::vector<std::size_t>& lemmas,
                                                Reach reach) {
  std::map<TheoremId, std::size_t> supposed;
  for (const std::size_t lemma : lemmas) {
    for (const Term& claim : goal_at(lemma).claims) {
      if (!search_.library().is_proved(claim)) search_.library().suppose(claim);
      supposed[search_.library().theorem_for(claim)] = lemma;
    }
  }
  const std::optional<Sketch> proof = prove(origin, reach);
  std::set<std::size_t> needed;
  for (const TheoremId id :
       proof ? theorems_behind(*proof, checker_.theorems) : std::set<TheoremId>()) {
    if (supposed.contains(id)) needed.insert(supposed[id]);
  }
  return {needed.begin(), needed.end()};
}

std::vector<TheoremId> Inductor::lemmas() {
  std::vector<TheoremId> found;
  for (const Usable& lemma : search_.library().lemmas()) found.push_back(lemma.theorem);
  return found;
}

std::pair<Lemma, std::vector<TheoremId>> Inductor::in_own_words(Lemma lemma) const {
  std::vector<TheoremId> grounds;
  for (Term* part : {&lemma.guard, &lemma.fact})
    *part = with_calls_for_forms(*part, definer_.definitions(), grounds);
  if (lemma.table) {
    SampleTable table = *lemma.table;
    for (Term& column : table.columns)
      column = with_calls_for_forms(column, definer_.definitions(), grounds);
    lemma.table = std::make_shared<const SampleTable>(std::move(table));
  }
  return {std::move(lemma), grounds};
}

std::map<PredicateId, std::vector<std::size_t>> Inductor::inputs() const {
  std::map<PredicateId, std::vector<std::size_t>> inputs;
  for (const auto& [id, definition] : definer_.definitions()) {
    std::vector<std::size_t>& positions = inputs[id];
    for (const Term& input : inputs_of(definition.parameters, definition.mode))
      positions.push_back(input.index());
  }
  return inputs;
}

}  // namespace mlverify::solver
