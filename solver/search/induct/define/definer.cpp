// Each component of the clauses is read in the most useful way that can be proved, after those that
// it calls: as a closed form, as total functions, as partial ones, or else as relations. A better
// reading has fewer side conditions, so that more calls unfold.
#include "solver/search/induct/define/definer.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/simplify/inline.hpp"
#include "solver/kernel/formulas.hpp"
#include "solver/search/induct/define/closed_form.hpp"
#include "solver/search/induct/define/functions.hpp"
#include "solver/search/induct/define/merge.hpp"
#include "solver/search/induct/define/totality.hpp"

namespace mlverify::solver {
namespace {

/// Whether two clauses differ only in which predicates hold, as where a call returns or raises.
/// That they exclude each other is not known.
bool catches(PredicateId id, const ClauseSystem& system, const Dependencies& graph) {
  std::set<PredicateId> firsts;
  for (const std::size_t index : graph.clauses_of[id]) {
    const Clause& clause = system.clauses[index];
    const auto is_plain = [](const Term& argument) { return argument.is(Op::Variable); };
    const auto inputs = std::span(clause.head->arguments).first(clause.head->arguments.size() - 1);
    if (clause.constraint.is_true() && !clause.body.empty() &&
        std::ranges::all_of(inputs, is_plain))
      firsts.insert(clause.body[0].predicate);
  }
  return firsts.size() > 1;
}

/// A function with several clauses stays one: inlining it would split a goal into cases that are
/// each too weak to be their own induction hypothesis.
DerivedSystem inline_all_but_functions(const DerivedSystem& normal, const Learner& learner,
                                       Theorems& theorems) {
  const Dependencies graph(normal);
  return inline_predicates(
      normal,
      [&](PredicateId id) {
        return !graph.is_recursive(id) && graph.clauses_of[id].size() > 1 &&
               !is_test(learner.modes[id]) && !catches(id, normal, graph) &&
               std::ranges::all_of(graph.clauses_of[id], [&](std::size_t index) {
                 return schedule(normal.clauses[index], learner.modes).sources.empty();
               });
      },
      theorems);
}

}  // namespace

Definer::Definer(const DerivedSystem& normal, const Learner& learner, Checker& checker)
    : learner_(learner),
      checker_(checker),
      system_(inline_all_but_functions(normal, learner, checker.theorems)),
      graph_(system_) {}

Reading Definer::read(const Clause& clause) {
  for (const std::size_t component : graph_.needed_by(clause))
    define(graph_.components[component], learner_.modes);
  return read_clause(clause, definitions_, checker_.theorems);
}

void Definer::define(const Component& component, const std::vector<Mode>& modes) {
  const std::vector<PredicateId>& predicates = component.predicates;
  if (definitions_.contains(predicates[0])) return;
  for (const PredicateId id : predicates) {
    definitions_[id] = {.predicate = id,
                        .parameters = formal_parameters(system_.predicates[id]),
                        .mode = modes[id],
                        .is_recursive = component.recursive};
  }
  const PredicateId first = predicates[0];
  const bool stands_alone = predicates.size() == 1 && component.recursive;
  if (stands_alone && first < learner_.modes.size() && learner_.seems_exact(first) &&
      find_closed_form(first, system_, graph_, definitions_, checker_))
    return;
  if (read_functions(predicates, system_, graph_, definitions_, checker_)) try_total(predicates);
}

void Definer::try_total(const std::vector<PredicateId>& predicates) {
  std::map<PredicateId, Term> domains;
  for (const PredicateId id : predicates) {
    if (is_test(definitions_.at(id).mode)) return;
    domains[id] = domain_of(definitions_.at(id), checker_);
  }
  std::map<PredicateId, std::vector<Instance>> bounds;
  if (!prove_total(predicates, domains, definitions_, checker_)) {
    for (const PredicateId id : predicates) {
      for (const auto& [condition, theorem] :
           bounds_of(definitions_.at(id), definitions_, checker_)) {
        domains[id] = conjunction({domains[id], condition});
        bounds[id].push_back({theorem});
      }
    }
    if (bounds.empty() || !prove_total(predicates, domains, definitions_, checker_)) return;
  }
  for (const PredicateId id : predicates) {
    Definition& definition = definitions_.at(id);
    const Terms& own = definition.parameters;
    Sketch sketch{{{*definition.meaning}}};
    sketch.add({bounds[id]});
    for (const TheoremId invariant : checker_.invariants(id))
      sketch.instances.push_back({invariant});
    const Term conclusion =
        kernel::all({definition.domain, definition.calls_equal(outputs_of(own, definition.mode))});
    definition.meaning =
        checker_.theorems.add({kernel::implies(holds({id, own}), conclusion), std::move(sketch)});
  }
  for (const PredicateId id : predicates) merge_branches(definitions_.at(id), checker_.theorems);
  fold_branches(definitions_.at(predicates[0]), checker_.theorems);
}

}  // namespace mlverify::solver
