// An induction goes through if it follows the recursion of the claim's calls, for then the unfolded
// calls are those of the hypothesis. So each call votes for the measure that proved it total, as
// calls suggest schemes in Boyer and Moore's prover. A call that may not return votes for the depth
// of its derivation, which makes the proof a fixed-point induction.
#include "solver/search/induct/measures.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/define/totality.hpp"

namespace mlverify::solver {
namespace {

bool is_recursive(const Term& term, const Definitions& definitions) {
  return is_application(term) && definitions.at(term.predicate()).is_recursive;
}

/// The innermost recursive call whose result another call observes; failing that, the last one.
Term producer_of(const Term& claim, const Definitions& definitions) {
  Terms calls = subterms({claim});
  std::erase_if(calls,
                [&](const Term& t) { return !is_recursive(t, definitions) || is_definedness(t); });
  const auto observed =
      std::ranges::find_if(calls, [&](const Term& call) { return call.sort().is_data(); });
  return observed != calls.end() ? *observed : calls.empty() ? Term() : calls.back();
}

/// Whether each recursive call gets a part of this argument.
bool takes_apart(const Definition& definition, std::size_t position) {
  return definition.parameters[position].sort().is_recursive() &&
         std::ranges::all_of(definition.branches, [&](const Branch& branch) {
           return std::ranges::all_of(branch.recursion, [&](const Term& call) {
             return call.predicate() != definition.predicate || call[position].is(Op::Select);
           });
         });
}

/// Whether some recursive call plainly leaves the sum of the measures as large as it was, as when
/// an element moves from one list to another.
bool keeps_the_sum(const Definition& definition) {
  const Term sum = add(definition.measures);
  return std::ranges::any_of(definition.branches, [&](const Branch& branch) {
    return std::ranges::any_of(branch.recursion, [&](const Term& call) {
      if (call.predicate() != definition.predicate) return false;
      const Term next = substitute(sum, call.arguments());
      TermMap<Term> of_tails;
      for (const Term& part : subterms({next})) {
        if (part.is(Op::Length) && part[0].is(Op::Select) && part[0][0].sort() == part[0].sort())
          of_tails[part] = length(part[0][0]) - number(1);
      }
      const Term growth = replace(next, of_tails) - sum;
      return growth.is_value() && growth.number() >= 0;
    });
  });
}

bool recur_together(const Term& a, const Term& b, const Definitions& definitions) {
  return a.predicate() == b.predicate() ||
         std::ranges::any_of(definitions.at(a.predicate()).branches, [&](const Branch& branch) {
           return std::ranges::count(branch.recursion, b.predicate(), &Term::predicate) > 0;
         });
}

}  // namespace

Terms measures_for(const Term& claim, const Definitions& definitions, bool thorough) {
  std::vector<std::pair<Term, int>> votes;
  const auto vote = [&](const Term& measure, int weight) {
    const auto known = std::ranges::find(votes, measure, &std::pair<Term, int>::first);
    if (measure.variable_bound() == 0) return;
    if (known == votes.end()) {
      votes.emplace_back(measure, weight);
    } else {
      known->second += weight;
    }
  };
  const Terms premises = conjuncts(negation(claim));
  for (const Term& term : subterms({claim})) {
    if (term.is(Op::Variable) && term.sort().is_recursive() && !is_inert(term, claim, definitions))
      vote(structural_size(term), 0);
    if (term.is(Op::Append) && term[0].is(Op::Variable)) vote(length(term[0]), 7);
    if (!is_recursive(term, definitions)) continue;
    const Definition& definition = definitions.at(term.predicate());
    const Terms arguments = definition.arguments_of(term);
    const std::vector<Role> roles = roles_in(term, definitions);
    bool is_innermost = true;
    bool is_structural = false;
    // Producers and loops decide, rather than what observes them.
    const bool leads = term.sort().is_recursive() || has_accumulator(term, definitions);
    const bool is_failure = is_test(definition.mode) && std::ranges::count(premises, term) > 0;
    const int weight = is_failure ? 19 : leads ? 9 : 4;
    for (std::size_t i = 0; i < roles.size(); ++i) {
      if (roles[i] != Role::Consumed) continue;
      is_innermost = is_innermost && !has_application(term[i]);
      const std::size_t position =
          term.is(Op::Holds) ? i : inputs_of(definition.parameters, definition.mode)[i].index();
      if (definition.is_total || !takes_apart(definition, position)) continue;
      is_structural = true;
      if (term[i].is(Op::Variable)) vote(structural_size(term[i]), weight);
    }
    if (term.is(Op::Holds) && std::ranges::count(premises, term) > 0) {
      const bool starts_from_a_result = std::ranges::any_of(
          inputs_of(term.arguments(), definition.mode),
          [](const Term& input) { return input.is(Op::Call) && input.sort().is_recursive(); });
      vote(definition.depth(arguments), !is_innermost                          ? 0
                                        : is_structural || !definition.meaning ? 3
                                        : starts_from_a_result                 ? 8
                                                                               : 20);
    }
    for (const Term& measure : substitute(definition.measures, arguments)) {
      if (!has_application(measure) && !contains(measure, Op::Elements))
        vote(measure, is_innermost ? weight : 3);
    }
    if (definition.measures.size() > 1 && is_innermost) {
      const Term best =
          keeps_the_sum(definition) ? definition.measures[0] : add(definition.measures);
      vote(substitute(best, arguments), 25);
    }
  }
  std::ranges::stable_sort(votes, std::greater{}, &std::pair<Term, int>::second);
  Terms measures;
  for (const auto& [measure, weight] : votes) {
    if (measures.size() < budget::most_measures &&
        (thorough || 2 * weight > votes[0].second || measures.empty()))
      measures.push_back(measure);
  }
  return measures.empty() ? Terms{number(0)} : measures;
}

Terms tie_breakers_for(const Term& claim, const Term& measure, const Definitions& definitions) {
  for (const Term& call : subterms({claim})) {
    if (!call.is(Op::Call)) continue;
    const Definition& definition = definitions.at(call.predicate());
    const Terms all = substitute(definition.measures, definition.arguments_of(call));
    if (all.size() > 1 && all[0] == measure && std::ranges::none_of(all, has_application))
      return {all.begin() + 1, all.end()};
  }
  return {};
}

Term driver_of(const Term& claim, const Term& measure, const Definitions& definitions) {
  const auto merit = [&](const Term& call) {
    return std::pair(is_steered_by_a_call(call, definitions),
                     definitions.at(call.predicate()).branches.size());
  };
  Term driver;
  for (const Term& call : measure ? subterms({claim}) : Terms()) {
    if (measure.is(Op::Depth) && is_definedness(call) && call.predicate() == measure.predicate())
      return *std::ranges::find_if(call.arguments(), std::bind_front(is_output_of, call));
    if (!call.is(Op::Call) || !is_recursive(call, definitions)) continue;
    const Definition& definition = definitions.at(call.predicate());
    const Terms own = substitute(definition.measures, definition.arguments_of(call));
    if (add(own) != measure && (own.empty() || own[0] != measure)) continue;
    if (!driver || merit(call) > merit(driver)) driver = call;
  }
  return driver;
}

std::vector<Terms> groups_by_recursion(const Terms& claims, const Definitions& definitions) {
  std::vector<Terms> groups;
  Terms producers;
  for (const Term& claim : claims) {
    const Term producer = producer_of(claim, definitions);
    if (!producer) continue;
    const auto partner = std::ranges::find_if(producers, [&](const Term& other) {
      return recur_together(producer, other, definitions) ||
             recur_together(other, producer, definitions);
    });
    if (partner != producers.end()) {
      groups[partner - producers.begin()].push_back(claim);
      continue;
    }
    producers.push_back(producer);
    groups.push_back({claim});
  }
  std::erase_if(groups, [](const Terms& group) { return group.size() < 2; });
  return groups;
}

Term measure_of_producer(const Term& claim, const Definitions& definitions) {
  const Term producer = producer_of(claim, definitions);
  const Definition& definition = definitions.at(producer.predicate());
  const Terms arguments = definition.arguments_of(producer);
  if (definition.is_total) return add(substitute(definition.measures, arguments));
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if (!definition.mode[i] && takes_apart(definition, i)) return structural_size(arguments[i]);
  }
  return definition.depth(arguments);
}

}  // namespace mlverify::solver
