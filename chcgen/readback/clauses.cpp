#include "chcgen/readback/clauses.hpp"

#include <algorithm>

#include "chcgen/readback/lemma.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

using solver::Clause;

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
  Terms all{clause.constraint};
  for (const Atom& atom : clause.body) all.push_back(holds(atom));
  if (clause.head) all.push_back(holds(*clause.head));
  scope.note_characters(all);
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
  const core::Function& function = *reading.function(atom.predicate);
  return role == Role::Returns && function.result == core::unit_type && function.outputs.empty();
}

bool is_invariant(const Lemma& lemma) {
  return lemma.atoms.size() == 1 && lemma.view != solver::View::Induction;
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

Rule read_step(const Clause& clause, Reading& reading) {
  Scope scope(reading);
  Rule rule = rule_of(clause, scope);
  const auto add_instances = [&](const Atom& atom, std::vector<std::string>& texts) {
    for (const Lemma& lemma : reading.result.lemmas) {
      if (!is_invariant(lemma) || lemma.atoms[0].predicate != atom.predicate) continue;
      std::string text = read_instance(lemma, atom, clause.variables.size(), scope, reading);
      if (!text.empty()) texts.push_back(std::move(text));
    }
  };
  for (const Atom& atom : clause.body) add_instances(atom, rule.assumptions);
  if (clause.head) add_instances(*clause.head, rule.conclusions);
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
