// That a predicate is a function is proved by induction on a derivation. Beside it stands the
// lowest derivation with the same inputs, whose outputs are the calls. Every atom below either has
// calls as its outputs, by the hypothesis. So both end in a branch, and it is left to compare
// branches.
#include "solver/search/induct/define/functions.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/kernel/axioms.hpp"
#include "solver/kernel/formulas.hpp"

namespace mlverify::solver {
namespace {

/// The formula that the outputs are these results.
Term gives(const Definition& definition, const Terms& results) {
  Terms equations;
  for (const Term& output : outputs_of(definition.parameters, definition.mode))
    equations.push_back(kernel::eq(output, results[equations.size()]));
  return kernel::all(equations);
}

/// The parameters at `arguments`, and then the branch's locals at their sources.
Terms values_where_taken(const Branch& branch, Terms arguments) {
  const Terms sources = Renaming(arguments)(branch.sources);
  for (std::size_t i = 0; i < sources.size(); ++i) {
    arguments.resize(std::max(arguments.size(), branch.locals[i].variable_bound()));
    arguments[branch.locals[i].index()] = sources[i];
  }
  return arguments;
}

/// That an atom holds by this branch, whose atoms have lower derivations.
Term is_taken(const Branch& branch, const Definition& definition) {
  const Term depth = definition.depth(definition.parameters);
  Terms parts{branch.guard, gives(definition, branch.results)};
  for (const Term& inner : branch.recursion)
    parts.push_back(kernel::lt(kernel::depth_of({inner.predicate(), inner.arguments()}), depth));
  return Renaming(values_where_taken(branch, definition.parameters))(kernel::all(parts));
}

/// An atom holds only by one of the branches.
TheoremId state_inversion(const Definition& definition, Theorems& theorems) {
  Terms ways;
  for (const Branch& branch : definition.branches) ways.push_back(is_taken(branch, definition));
  const Term has_depth = kernel::le(number(0), definition.depth(definition.parameters));
  return theorems.add({kernel::implies(holds({definition.predicate, definition.parameters}),
                                       kernel::all({has_depth, kernel::any(ways)})),
                       definition.reading});
}

/// Adds to the sketch that `first`, taken at the parameters, agrees with `second`, taken at
/// `other`.
bool branches_agree(const Definition& definition, const Branch& first, const Branch& second,
                    const Terms& other, Examiner& examiner, Sketch& sketch) {
  Terms values = values_where_taken(first, definition.parameters);
  const Terms sources = Renaming(other)(second.sources);
  TermMap<Term> apart;
  for (const Term& local : second.locals) {
    values.push_back(sources[apart.size()]);
    apart.emplace(local, variable(values.size() - 1, local.sort()));
  }
  Terms same;
  for (std::size_t k = 0; k < first.results.size(); ++k)
    same.push_back(equal(first.results[k], replace(second.results[k], apart)));
  if (conjunction(same).is_true()) return true;
  std::optional<Sketch> clash =
      examiner.refute({first.guard, replace(second.guard, apart), negation(conjunction(same))});
  if (clash) sketch.add(Renaming(values)(std::move(*clash)));
  return clash.has_value();
}

bool prove_functional(const Definition& definition, Examiner& examiner) {
  const Terms& own = definition.parameters;
  const Terms lowest = definition.arguments_for(inputs_of(own, definition.mode));
  Sketch sketch = definition.reading;
  sketch.add(Renaming(lowest)(definition.reading));
  sketch.axioms.push_back({kernel::Rule::Choice, definition.predicate, own});
  const std::vector<Branch>& branches = definition.branches;
  for (std::size_t i = 0; i < branches.size(); ++i) {
    for (std::size_t j = 0; j < branches.size(); ++j) {
      // Without locals, the two orders of a pair are the same question.
      if (j > i && branches[i].locals.empty() && branches[j].locals.empty()) continue;
      if (!branches_agree(definition, branches[i], branches[j], lowest, examiner, sketch))
        return false;
    }
  }
  examiner.checker.theorems[*definition.meaning].sketch = std::move(sketch);
  return true;
}

}  // namespace

void read_component(const std::vector<PredicateId>& component, const DerivedSystem& system,
                    const Dependencies& graph, Definitions& definitions, Theorems& theorems) {
  for (const PredicateId id : component) {
    Definition& definition = definitions.at(id);
    definition.branches.clear();
    definition.reading = system.ways[id].at(definition.parameters);
    for (const std::size_t index : graph.clauses_of[id]) {
      Reading reading = read_clause(system.clauses[index], definitions, theorems, component);
      // One case for each clause keeps the kernel's queries small.
      const Term is_misread = kernel::all({system.ways[id].through(system.clauses[index]),
                                           kernel::no(is_taken(reading.branch, definition))});
      definition.reading.cases.push_back({is_misread, std::move(reading.backwards)});
      if (!reading.branch.guard.is_false())
        definition.branches.push_back(std::move(reading.branch));
    }
  }
}

bool read_functions(const std::vector<PredicateId>& component, const DerivedSystem& system,
                    const Dependencies& graph, Definitions& definitions, Checker& checker) {
  Theorems& theorems = checker.theorems;
  std::optional<TheoremId> induction;
  for (const PredicateId id : component) {
    Definition& definition = definitions.at(id);
    if (is_test(definition.mode)) continue;
    const Terms& own = definition.parameters;
    const Terms calls = outputs_of(definition.resolved(own), definition.mode);
    definition.meaning =
        theorems.add({.statement = kernel::implies(holds({id, own}), gives(definition, calls)),
                      .measure = {definition.depth(own)}});
    if (!induction) induction = definition.meaning;
    theorems[*definition.meaning].induction = induction;
    theorems.outputs[id] = definition.mode;
  }
  read_component(component, system, graph, definitions, theorems);
  Examiner examiner{component, definitions, checker};
  const bool are_functions = std::ranges::all_of(component, [&](PredicateId id) {
    return is_test(definitions.at(id).mode) || prove_functional(definitions.at(id), examiner);
  });
  if (!are_functions) {
    for (const PredicateId id : component) {
      definitions.at(id).mode.assign(definitions.at(id).parameters.size(), false);
      definitions.at(id).meaning.reset();
    }
    read_component(component, system, graph, definitions, theorems);
  }
  for (const PredicateId id : component) {
    Definition& definition = definitions.at(id);
    definition.coverage = state_inversion(definition, theorems);
    for (Branch& branch : definition.branches) {
      if (!definition.meaning || !branch.locals.empty()) continue;
      branch.equation =
          theorems.add({kernel::implies(branch.guard, definition.calls_equal(branch.results)),
                        definition.yields(branch)});
    }
  }
  return are_functions;
}

}  // namespace mlverify::solver
