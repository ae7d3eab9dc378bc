#include "solver/induct/functions.hpp"

#include <algorithm>
#include <utility>

#include "solver/logic/build.hpp"
#include "solver/prove/discharge.hpp"

namespace mlverify::solver {
namespace {

/// Collects the obligations of one theorem about a component.
struct Evidence {
  const std::vector<PredicateId>& component;
  const Definitions& definitions;
  Checker& checker;
  std::vector<Obligation> obligations{};

  /// The component's own invariants are left out: its calls are not yet known to be defined.
  bool refute(const std::string& title, const Terms& facts) {
    Terms lower = subterms(facts);
    std::erase_if(lower, [&](const Term& term) {
      return !is_application(term) || std::ranges::count(component, term.predicate()) > 0;
    });
    Obligation obligation{.title = title,
                          .facts = facts,
                          .hypotheses = invariant_instances(lower, definitions, checker)};
    if (!discharge(obligation, checker.theorems, checker.theory)) return false;
    obligations.push_back(std::move(obligation));
    return true;
  }
};

/// A recursive call.
struct Edge {
  PredicateId caller;
  Term guard;
  Term callee;
};

Term guard_without_recursion(const Branch& branch) {
  Terms kept = conjuncts(branch.guard);
  std::erase_if(kept,
                [&](const Term& part) { return std::ranges::count(branch.recursion, part) > 0; });
  return conjunction(kept);
}

void add_magnitudes(const Term& term, Terms& sizes, Terms& numbers) {
  const Sort sort = term.sort();
  if (sort.is_recursive()) sizes.push_back(magnitude(term));
  if (sort.is_int()) numbers.push_back(term);
  for (std::size_t i = 0; sort.is_record() && i < sort.datatype->base->fields.size(); ++i) {
    add_magnitudes(select(*sort.datatype->base, i, term), sizes, numbers);
  }
}

/// Each size of an input, their sum, each number, and the distance to each bound in a guard.
Terms candidate_measures(const Definition& definition) {
  Terms measures;
  Terms numbers;
  for (const Term& input : inputs_of(definition.parameters, definition.mode))
    add_magnitudes(input, measures, numbers);
  if (measures.size() > 1) measures.push_back(add(measures));
  measures.insert(measures.end(), numbers.begin(), numbers.end());
  for (const Branch& branch : definition.branches) {
    for (const Term& part : branch.recursion.empty() ? Terms() : conjuncts(branch.guard)) {
      if (!part.is(Op::LessEqual) || has_application(part) || contains(part, Op::Select)) continue;
      if (std::ranges::count(measures, part[1] - part[0]) == 0)
        measures.push_back(part[1] - part[0]);
    }
  }
  return measures;
}

/// Removes the calls that are on no cycle.
void prune(std::vector<Edge>& edges) {
  while (std::erase_if(edges, [callers = edges](const Edge& edge) {
           return std::ranges::count(callers, edge.callee.predicate(), &Edge::caller) == 0;
         }) > 0) {
  }
}

/// If no call increases the measures and some decrease them, removes those.
bool remove_decreasing(std::vector<Edge>& edges, const std::map<PredicateId, Term>& measures,
                       Evidence& evidence) {
  const std::size_t known = evidence.obligations.size();
  std::vector<Edge> remaining;
  for (const Edge& edge : edges) {
    const Term& before = measures.at(edge.caller);
    const Term after = substitute(measures.at(edge.callee.predicate()), edge.callee.arguments());
    const Term decreases = conjunction({less(after, before), less_equal(number(0), before)});
    if (after != before && evidence.refute("a recursive call decreases the measure",
                                           {edge.guard, negation(decreases)}))
      continue;
    remaining.push_back(edge);
    if (!evidence.refute("a recursive call keeps the measure", {edge.guard, less(before, after)})) {
      remaining = edges;
      break;
    }
  }
  if (remaining.size() == edges.size()) evidence.obligations.resize(known);
  return std::exchange(edges, remaining).size() > remaining.size();
}

/// Finds a lexicographic measure. In a mutual recursion, the predicates' n-th candidates go
/// together.
std::optional<std::map<PredicateId, Terms>> prove_termination(std::vector<Edge> edges,
                                                              Evidence& evidence) {
  std::map<PredicateId, Terms> candidates;
  std::size_t most = 0;
  for (const PredicateId id : evidence.component) {
    candidates[id] = candidate_measures(evidence.definitions.at(id));
    if (candidates[id].empty()) candidates[id] = {number(0)};
    most = std::max(most, candidates[id].size());
  }
  std::map<PredicateId, Terms> used;
  prune(edges);
  for (std::size_t n = 0; !edges.empty(); ++n) {
    if (n == most) return std::nullopt;
    std::map<PredicateId, Term> measures;
    for (const auto& [id, own] : candidates) measures[id] = own[std::min(n, own.size() - 1)];
    if (!remove_decreasing(edges, measures, evidence)) continue;
    for (const auto& [id, measure] : measures) used[id].push_back(measure);
    prune(edges);
    n = SIZE_MAX;  // start over
  }
  return used;
}

/// What the invariants say about the inputs alone.
Term domain_of(const Definition& definition, const Checker& checker, std::vector<TheoremId>& used) {
  Terms conditions;
  const Terms inputs = inputs_of(definition.parameters, definition.mode);
  for (const TheoremId id : checker.invariants(definition.predicate)) {
    const Term& claim = checker.theorems[id].claim;
    if (std::ranges::all_of(variables_of(claim),
                            [&](const Term& v) { return std::ranges::count(inputs, v) > 0; })) {
      conditions.push_back(claim);
      used.push_back(id);
    }
  }
  return conjunction(conditions);
}

/// Joins branches with the same results, so that proofs need not tell them apart.
std::vector<Branch> merged(const std::vector<Branch>& branches) {
  std::vector<Branch> result;
  for (const Branch& branch : branches) {
    const auto twin = std::ranges::find(result, branch.results, &Branch::results);
    if (twin == result.end() || branch.recursion.empty() || twin->recursion != branch.recursion) {
      result.push_back(branch);
      continue;
    }
    twin->guard = factored({twin->guard, branch.guard});
  }
  return result;
}

}  // namespace

std::optional<TheoremId> prove_functional(const std::vector<PredicateId>& component,
                                          const Definitions& definitions, Checker& checker) {
  Evidence evidence{component, definitions, checker};
  for (const PredicateId id : component) {
    const std::vector<Branch>& branches = definitions.at(id).branches;
    for (std::size_t i = 0; i < branches.size(); ++i) {
      for (std::size_t j = 0; j <= i; ++j) {
        std::size_t fresh = definitions.at(id).parameters.size();
        for (const Term& local : branches[i].locals)
          fresh = std::max(fresh, local.variable_bound());
        TermMap<Term> apart;
        for (const Term& local : branches[j].locals)
          apart.emplace(local, variable(fresh++, local.sort()));
        Terms same;
        for (std::size_t k = 0; k < branches[i].results.size(); ++k) {
          same.push_back(equal(branches[i].results[k], replace(branches[j].results[k], apart)));
        }
        if (conjunction(same).is_true()) continue;
        const Terms clash{branches[i].guard, replace(branches[j].guard, apart),
                          negation(conjunction(same))};
        if (!evidence.refute("two clauses agree on the outputs", clash)) return std::nullopt;
      }
    }
  }
  return add_technical_theorem(checker.theorems, std::move(evidence.obligations));
}

bool prove_total(const std::vector<PredicateId>& component, Definitions& definitions,
                 Checker& checker) {
  Evidence evidence{component, definitions, checker};
  std::map<PredicateId, std::vector<Branch>> total_branches;
  std::vector<Edge> edges;
  std::vector<TheoremId> used;
  std::map<PredicateId, Term> domains;
  for (const PredicateId id : component) domains[id] = domain_of(definitions.at(id), checker, used);
  for (const PredicateId id : component) {
    if (is_test(definitions.at(id).mode)) return false;
    Terms uncovered{domains[id]};
    for (Branch branch : definitions.at(id).branches) {
      if (!branch.locals.empty()) continue;
      branch.guard = guard_without_recursion(branch);
      uncovered.push_back(negation(branch.guard));
      for (const Term& callee : branch.recursion) {
        const Edge& edge =
            edges.emplace_back(Edge{id, conjunction({domains[id], branch.guard}), callee});
        const Term stays = substitute(domains[callee.predicate()], callee.arguments());
        if (!stays.is_true() &&
            !evidence.refute("a recursive call stays in the domain", {edge.guard, negation(stays)}))
          return false;
      }
      total_branches[id].push_back(std::move(branch));
    }
    if (!evidence.refute("some clause applies to every input", uncovered)) return false;
  }
  auto measures = prove_termination(std::move(edges), evidence);
  if (!measures) return false;
  const TheoremId theorem =
      add_technical_theorem(checker.theorems, std::move(evidence.obligations));
  for (const PredicateId id : component) {
    Definition& definition = definitions.at(id);
    definition.is_total = true;
    definition.domain = domains[id];
    definition.rests_on.insert(definition.rests_on.end(), used.begin(), used.end());
    definition.branches = merged(total_branches[id]);
    definition.measures = (*measures)[id];
    definition.rests_on.push_back(theorem);
  }
  return true;
}

}  // namespace mlverify::solver
