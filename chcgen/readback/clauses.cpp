#include "chcgen/readback/clauses.hpp"

#include <algorithm>

#include "solver/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

using solver::Atom;
using solver::Clause;
using solver::Op;
using solver::Term;
using solver::Terms;

Clause with_patterns_in_place(Clause clause) {
  const auto is_match = [](const Term& part) {
    return part.is(Op::Equal) && part[0].is(Op::Variable) && part[1].is(Op::Construct) &&
           !contains(part[1], part[0]);
  };
  while (true) {
    const Terms parts = conjuncts(clause.constraint);
    const auto match = std::ranges::find_if(parts, is_match);
    if (match == parts.end()) return clause;
    Terms values(clause.variables.size());
    values[(*match)[0].index()] = (*match)[1];
    clause = substitute(clause, values);
  }
}

/// Names the variables that the clause still has, other than those written as calls.
void name_variables(const Clause& clause, const solver::TermSet& skipped, Scope& scope) {
  for (const Term& part : solver::subterms(terms_of(clause))) {
    if (!part.is(Op::Variable) || skipped.contains(part)) continue;
    const std::string& name = clause.variables[part.index()].name;
    if (!name.empty()) scope.name(part, name);
  }
}

/// An earlier call or comparison that went well, and has no result to go on with.
bool says_only_that_it_ends(const Atom& atom, const Reading& reading) {
  const Role role = reading.meaning(atom.predicate).role;
  if (role == Role::BuiltIn) return atom.arguments.size() == reading.inputs(atom.predicate);
  return role == Role::Returns && reading.function(atom.predicate)->result == core::unit_type;
}

Rule rule_of(const Clause& clause, Scope& scope) {
  name_variables(clause, {}, scope);
  Rule rule;
  for (const Atom& atom : clause.body) rule.premises.push_back(scope.atom(atom).words);
  for (const Term& part : conjuncts(clause.constraint)) {
    const Text text = scope.term(part);
    rule.premises.push_back(text.level == Level::Sentence ? text.words : text.at(Level::And));
  }
  if (clause.head) rule.head = scope.atom(*clause.head).words;
  return rule;
}

}  // namespace

Rule read_clause(const Clause& clause, Reading& reading) {
  Scope scope(reading);
  return rule_of(with_patterns_in_place(clause), scope);
}

Rule read_argument(const solver::Argument& argument, Reading& reading) {
  Scope scope(reading);
  for (const Atom& atom : argument.clause.body) {
    const bool has_result = atom.arguments.size() > reading.inputs(atom.predicate);
    if (has_result) scope.mark_result(atom.arguments.back());
  }
  Rule rule = rule_of(argument.clause, scope);
  for (const Term& assumption : argument.assumptions)
    rule.assumptions.push_back(scope.term(assumption).words);
  rule.conclusion = scope.term(argument.conclusion).words;
  return rule;
}

std::string read_condition(const Clause& goal, Reading& reading) {
  const Clause clause = with_patterns_in_place(goal);
  Scope scope(reading);
  solver::TermSet defined;
  solver::TermSet seen;
  std::vector<Atom> kept;
  for (const Atom& atom : clause.body) {
    const std::size_t inputs = reading.inputs(atom.predicate);
    for (std::size_t i = 0; i < inputs; ++i) {
      for (const Term& used : variables_of(atom.arguments[i])) seen.insert(used);
    }
    const Role role = reading.meaning(atom.predicate).role;
    const bool is_call =
        (role == Role::Returns || role == Role::BuiltIn) && atom.arguments.size() > inputs;
    if (is_call && atom.arguments.back().is(Op::Variable) &&
        seen.insert(atom.arguments.back()).second) {
      scope.define(atom);
      defined.insert(atom.arguments.back());
    } else if (!says_only_that_it_ends(atom, reading)) {
      kept.push_back(atom);
    }
  }
  name_variables(clause, defined, scope);
  Texts conditions;
  for (const Atom& atom : kept) conditions.push_back(scope.atom(atom));
  for (const Term& part : conjuncts(clause.constraint)) conditions.push_back(scope.term(part));
  return conditions.empty() ? "" : Scope::all_of(conditions).words;
}

}  // namespace mlverify::chcgen
