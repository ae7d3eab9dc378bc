#include "solver/deduce/simplify/derived.hpp"

#include "solver/base/logic/build.hpp"
#include "solver/deduce/simplify/normalise.hpp"
#include "solver/kernel/axioms.hpp"
#include "solver/kernel/formulas.hpp"

namespace mlverify::solver {
namespace {

Clause with_pedigree(Clause clause, Terms sources, Sketch forwards, Theorems& theorems) {
  Pedigree pedigree{std::move(sources)};
  if (clause.head) {
    pedigree.forwards = theorems.add(
        {kernel::implies(kernel::premise_of(clause), holds(*clause.head)), std::move(forwards)});
  }
  clause.pedigree = std::make_shared<const Pedigree>(std::move(pedigree));
  return clause;
}

/// Takes in the kernel's next clauses, and the predicates that they define.
void adopt(const std::vector<Predicate>& predicates, const std::vector<Clause>& clauses,
           DerivedSystem& system, Theorems& theorems) {
  const PredicateId first = system.predicates.size();
  std::vector<std::vector<Clause>> clauses_of(predicates.size());
  std::vector<Sketch> coverage;
  for (const Predicate& predicate : predicates) {
    const Atom atom{system.predicates.size(), formal_parameters(predicate)};
    system.predicates.push_back(predicate);
    system.ways.push_back({atom.arguments, holds(atom), kernel::depth_of(atom)});
    coverage.push_back({.axioms = {{kernel::Rule::Backwards, atom.predicate, atom.arguments}}});
  }
  for (Clause clause : clauses) {
    const std::size_t number = clause.origin = system.kernel_clauses++;
    const Terms own = kernel::variables_of(clause);
    clause.pedigree = std::make_shared<const Pedigree>(Pedigree{
        clause.head
            ? kernel::chosen_values(clause, number, system.ways[clause.head->predicate].parameters)
            : own});
    Sketch covers_goal;
    const std::optional<Clause> normal =
        derive(clause, {.axioms = {{kernel::Rule::Forwards, number, own}}},
               clause.head ? coverage[clause.head->predicate - first] : covers_goal, theorems);
    if (normal) system.clauses.push_back(*normal);
    if (clause.head) {
      if (normal) clauses_of[clause.head->predicate - first].push_back(*normal);
      continue;
    }
    Ways& ways = system.goal_ways[number] = {own, kernel::premise_of(clause)};
    ways.restate(normal ? std::vector{*normal} : std::vector<Clause>(), covers_goal, theorems);
  }
  for (std::size_t i = 0; i < predicates.size(); ++i)
    system.ways[first + i].restate(clauses_of[i], std::move(coverage[i]), theorems);
}

}  // namespace

Term Ways::through(const Clause& clause) const {
  const Terms& sources = clause.pedigree->sources;
  if (!clause.head) return Renaming(sources)(kernel::premise_of(clause));
  return kernel::derives(clause, sources, {clause.head->predicate, parameters});
}

void Ways::restate(const std::vector<Clause>& clauses, Sketch sketch, Theorems& theorems) {
  Terms alternatives;
  for (const Clause& clause : clauses) alternatives.push_back(through(clause));
  Term conclusion = kernel::any(alternatives);
  if (depth) conclusion = kernel::all({kernel::le(number(0), depth), conclusion});
  theorem = theorems.add({kernel::implies(premise, conclusion), std::move(sketch)});
}

DerivedSystem derive(const ClauseSystem& given, Theorems& theorems) {
  DerivedSystem system{{given.signature, {}, {}}};
  adopt(given.predicates, given.clauses, system, theorems);
  return system;
}

std::size_t define(kernel::DefinePredicates definition, DerivedSystem& system, Theorems& theorems) {
  const std::size_t first = system.kernel_clauses;
  adopt(definition.predicates, definition.clauses, system, theorems);
  theorems.definitions.push_back(std::move(definition));
  return first;
}

std::optional<Clause> derive(const Clause& clause, Sketch forwards, Sketch& coverage,
                             Theorems& theorems) {
  Terms steps;
  std::optional<NormalClause> normal = normalise(clause, &steps);
  Renaming to_sources(clause.pedigree->sources);
  coverage.add({.terms = to_sources(steps)});
  if (!normal) return std::nullopt;
  forwards.add({.terms = std::move(steps)});
  return with_pedigree(std::move(normal->clause), to_sources(normal->sources),
                       Renaming(normal->originals)(std::move(forwards)), theorems);
}

}  // namespace mlverify::solver
