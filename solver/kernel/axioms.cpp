#include "solver/kernel/axioms.hpp"

#include <algorithm>

#include "solver/kernel/formulas.hpp"
#include "solver/kernel/laws.hpp"

namespace mlverify::solver::kernel {
namespace {

bool fits(const Atom& atom, const std::vector<Predicate>& predicates) {
  return atom.predicate < predicates.size() &&
         std::ranges::equal(atom.arguments, predicates[atom.predicate].parameters, {}, &Term::sort);
}

/// A clause has a least model only if it speaks of predicates through its atoms alone.
void require_plain(const Clause& clause, const std::vector<Predicate>& predicates) {
  for (const Atom& atom : clause.body) require(fits(atom, predicates), "an atom is ill-formed");
  const Terms own = variables_of(clause);
  for (const Term& term : subterms(terms_of(clause))) {
    require(term.op() < Op::Holds, "a clause uses a predicate outside its atoms");
    require(!term.is(Op::Variable) || (term.index() < own.size() && term == own[term.index()]),
            "a clause uses a variable that is not its own");
  }
}

}  // namespace

Term depth_of(const Atom& atom) {
  return make({.op = Op::Depth, .predicate = atom.predicate}, atom.arguments);
}

Terms variables_of(const Clause& clause) {
  Terms variables;
  for (const Variable& own : clause.variables)
    variables.push_back(make({Op::Variable, own.sort, variables.size()}, {}));
  return variables;
}

Term premise_of(const Clause& clause) {
  Terms parts{clause.constraint};
  for (const Atom& atom : clause.body) parts.push_back(holds(atom));
  return all(parts);
}

Terms chosen_values(const Clause& clause, std::size_t number, const Terms& arguments) {
  Terms values;
  for (const Variable& own : clause.variables)
    values.push_back(make({Op::Chosen, own.sort, values.size(), nullptr, number}, arguments));
  return values;
}

Term derives(const Clause& clause, const Terms& values, const Atom& atom) {
  Substitution at(variables_of(clause), values);
  Terms parts;
  for (std::size_t i = 0; i < atom.arguments.size(); ++i)
    parts.push_back(eq(atom.arguments[i], at(clause.head->arguments[i])));
  parts.push_back(at(premise_of(clause)));
  for (const Atom& inner : clause.body) parts.push_back(lt(at(depth_of(inner)), depth_of(atom)));
  return all(parts);
}

Axioms::Axioms(const ClauseSystem& given)
    : system_{given.signature, given.predicates, {}}, clauses_of_(given.predicates.size()) {
  for (const Clause& clause : given.clauses) add(clause);
}

void Axioms::add(const Clause& clause) {
  if (clause.head) clauses_of_[clause.head->predicate].push_back(system_.clauses.size());
  system_.clauses.push_back(clause);
}

// Clauses for new predicates leave the least model of the old ones as it is.
void Axioms::add(const DefinePredicates& definition) {
  std::vector<Predicate> predicates = system_.predicates;
  predicates.insert(predicates.end(), definition.predicates.begin(), definition.predicates.end());
  for (const Clause& clause : definition.clauses) {
    require(clause.head && clause.head->predicate >= system_.predicates.size() &&
                fits(*clause.head, predicates),
            "a new clause must be about a new predicate");
    require_plain(clause, predicates);
  }
  system_.predicates = std::move(predicates);
  clauses_of_.resize(system_.predicates.size());
  for (const Clause& clause : definition.clauses) add(clause);
}

void Axioms::add(const DeclareOutputs& declaration) {
  const auto& [predicate, is_output] = declaration;
  require(predicate < system_.predicates.size() &&
              is_output.size() == system_.predicates[predicate].parameters.size(),
          "the outputs do not fit the predicate");
  require(outputs_.emplace(predicate, is_output).second, "the outputs are declared twice");
}

Term Axioms::formula_of(const Instance& instance) const {
  const auto& [rule, index, values] = instance;
  switch (rule) {
    case Rule::Forwards: return forwards(index, values);
    case Rule::Backwards: return backwards(atom_of(index, values));
    case Rule::Choice: return choice(atom_of(index, values));
    default:
      require(rule == Rule::Law && index < laws().size(), "there is no such law");
      return laws()[index].statement(values);
  }
}

Atom Axioms::atom_of(PredicateId predicate, const Terms& arguments) const {
  Atom atom{predicate, arguments};
  require(fits(atom, system_.predicates), "the values do not fit the predicate");
  return atom;
}

Term Axioms::forwards(std::size_t number, const Terms& values) const {
  require(number < system_.clauses.size() && system_.clauses[number].head,
          "there is no such clause with a head");
  const Clause& clause = system_.clauses[number];
  Substitution at(variables_of(clause), values);
  return at(implies(premise_of(clause), holds(*clause.head)));
}

Term Axioms::backwards(const Atom& atom) const {
  Terms ways;
  for (const std::size_t number : clauses_of_[atom.predicate]) {
    const Clause& clause = system_.clauses[number];
    ways.push_back(derives(clause, chosen_values(clause, number, atom.arguments), atom));
  }
  return implies(holds(atom), all({le(numeral(0), depth_of(atom)), any(ways)}));
}

Term Axioms::choice(const Atom& atom) const {
  require(outputs_.contains(atom.predicate), "the predicate's outputs are not declared");
  const std::vector<bool>& is_output = outputs_.at(atom.predicate);
  Terms inputs;
  for (std::size_t i = 0; i < is_output.size(); ++i) {
    if (!is_output[i]) inputs.push_back(atom.arguments[i]);
  }
  Atom lowest = atom;
  for (std::size_t i = 0; i < is_output.size(); ++i) {
    Term& argument = lowest.arguments[i];
    if (is_output[i])
      argument = make({Op::Call, argument.sort(), i, nullptr, atom.predicate}, inputs);
  }
  return implies(holds(atom), all({holds(lowest), le(depth_of(lowest), depth_of(atom))}));
}

}  // namespace mlverify::solver::kernel
