// Functions that a proof needs and the program lacks. Each is given to the kernel as a new
// predicate with clauses of its own, which cannot change what the old ones mean, and is then read
// like any other. A witness is Hilbert's epsilon: it lets a formula say "for all" with no
// quantifier.
#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/tree.hpp"
#include "solver/search/induct/define/definer.hpp"

namespace mlverify::solver {

/// Others have added predicates too, and the kernel numbers all of them in one row.
PredicateId Definer::begin_invention() {
  const std::vector<kernel::DefinePredicates>& all = checker_.theorems.definitions;
  for (; extensions_ < all.size(); ++extensions_) {
    std::ranges::copy(all[extensions_].predicates, std::back_inserter(system_.predicates));
    system_.kernel_clauses += all[extensions_].clauses.size();
  }
  system_.ways.resize(system_.predicates.size());
  return system_.predicates.size();
}

void Definer::adopt(const Definition& invention) {
  begin_invention();
  definitions_[invention.predicate] = invention;
}

void Definer::finish_invention(const std::string& name, std::vector<Clause> clauses,
                               const Mode& mode) {
  const PredicateId id = system_.predicates.size();
  Predicate predicate{name, {}, 1};
  for (int n = 2; std::ranges::count(system_.predicates, predicate.name, &Predicate::name) > 0; ++n)
    predicate.name = name + std::to_string(n);
  for (const Term& argument : clauses[0].head->arguments)
    predicate.parameters.push_back(argument.sort());
  solver::define({{predicate}, std::move(clauses)}, system_, checker_.theorems);
  ++extensions_;
  graph_ = Dependencies(system_);
  define(graph_.components[graph_.component_of[id]], std::vector(id + 1, mode));
}

/// The term with a new variable for each call, which an atom of the clause gives its value.
Term Definer::without_calls(const Term& term, Clause& clause) const {
  TermMap<Term> results;
  for (const Term& call : subterms({term})) {
    if (!call.is(Op::Call) || results.contains(call)) continue;
    Atom atom{call.predicate(), definitions_.at(call.predicate()).arguments_of(call)};
    for (Term& argument : atom.arguments) {
      if (argument.is(Op::Call) && !results.contains(argument))
        results[argument] = add_variable(clause, {"r", argument.sort()});
      argument = replace(argument, results);
    }
    clause.body.push_back(std::move(atom));
  }
  return replace(term, results);
}

Term Definer::define_everywhere(const Term& local) {
  const PredicateId id = begin_invention();
  const Term whole = variables_of(local)[0];
  std::vector<Clause> clauses;
  for (const Constructor& constructor : whole.sort().datatype->constructors) {
    Clause& clause = clauses.emplace_back();
    Terms fields;
    for (const Field& field : constructor.fields)
      fields.push_back(add_variable(clause, {field.name, field.sort}));
    const Term node = construct(constructor, fields);
    Terms conditions{without_calls(substitute(local, {node}), clause)};
    for (const Term& child : children_of(node)) {
      conditions.push_back(add_variable(clause, {"below", Sort::boolean()}));
      clause.body.push_back({id, {child, conditions.back()}});
    }
    clause.constraint = boolean(true);
    clause.head = {id, {node, conjunction(conditions)}};
  }
  finish_invention("invariant", std::move(clauses), {false, true});
  const Definition& definition = definitions_.at(id);
  return definition.is_total ? definition.arguments_for({whole}).back() : Term();
}

Term Definer::define_total(const Term& list, const Term& measure) {
  const PredicateId id = begin_invention();
  Terms keys = variables_of(measure);
  std::erase_if(keys, [](const Term& unknown) { return unknown.index() < 2; });
  std::vector<Clause> clauses(2, {{}, {}, boolean(true)});
  Terms own;
  for (const Term& key : keys) {
    add_variable(clauses[0], {"x", key.sort()});
    own.push_back(add_variable(clauses[1], {"x", key.sort()}));
  }
  const auto atom = [&](const Term& items, const Term& total) {
    Atom result{id, own};
    result.arguments.insert(result.arguments.end(), {items, total});
    return result;
  };
  const Term item = add_variable(clauses[1], {"item", list.sort().datatype->element()});
  const Term rest = add_variable(clauses[1], {"rest", list.sort()});
  const Term others = add_variable(clauses[1], {"others", Sort::integer()});
  const Term share = substitute(measure, {Term(), item, own.empty() ? Term() : own[0]});
  clauses[0].head = atom(nil(list.sort()), number(0));
  clauses[1].body = {atom(rest, others)};
  clauses[1].head = atom(cons(item, rest), share + others);
  Mode mode(keys.size() + 2, false);
  mode.back() = true;
  finish_invention("total", std::move(clauses), mode);
  keys.push_back(list);
  const Definition& definition = definitions_.at(id);
  return definition.is_total ? definition.arguments_for(keys).back() : Term();
}

Definer::Witness Definer::define_witness(const Term& formula) {
  const PredicateId id = begin_invention();
  Terms parameters = variables_of(formula);
  std::sort(parameters.begin(), parameters.end());
  Clause clause;
  for (const Term& parameter : parameters) add_variable(clause, {"x", parameter.sort()});
  clause.constraint = negation(without_calls(formula, clause));
  clause.head = {id, parameters};
  finish_invention("witness", {std::move(clause)}, Mode(parameters.size(), false));

  // It has been read as a relation. From here on it is a function that is never unfolded.
  Definition& definition = definitions_.at(id);
  Sketch sketch{.axioms = {{kernel::Rule::Choice, id, parameters}}};
  for (const Branch& branch : definition.branches) sketch.instances.push_back({branch.forwards});
  definition.mode.back() = true;
  checker_.theorems.outputs[id] = definition.mode;
  const Terms chosen = definition.resolved(parameters);
  sketch.instances.push_back({definition.coverage, chosen});
  definition.branches.clear();
  definition.is_total = true;
  definition.domain = boolean(true);
  definition.sought = negation(formula);
  return {chosen.back(), std::move(sketch)};
}

}  // namespace mlverify::solver
