#include "chcgen/readback/lemma.hpp"

#include <algorithm>

#include "chcgen/readback/elements.hpp"
#include "chcgen/readback/failures.hpp"
#include "chcgen/readback/shaped_lemma.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

/// A variable that is counted in some list, and is no argument and no part of a list.
Term arbitrary_element(const Lemma& lemma) {
  Terms parts = parts_of(lemma);
  for (const Atom& atom : lemma.atoms) parts.push_back(holds(atom));
  for (const Term& count : parts) {
    if (!count.is(Op::Count) || !count[0].is(Op::Variable)) continue;
    const auto holds_it = [&](const Term& part) {
      return (part.is(Op::Call) || part.is(Op::Holds) || part.is(Op::Construct)) &&
             contains(part, count[0]);
    };
    if (std::ranges::none_of(parts, holds_it)) return count[0];
  }
  return {};
}

/// "if the conditions and the guard then the fact".
Text claim_of(const Lemma& lemma, Scope& scope, Texts conditions = {}) {
  const Term element = arbitrary_element(lemma);
  Terms plain;
  Terms about_element;
  for (const Term& part : conjuncts(lemma.guard)) {
    (element && contains(part, element) ? about_element : plain).push_back(part);
  }
  std::optional<Text> conclusion;
  if (element) conclusion = about_every(element, conjunction(about_element), lemma.fact, scope);
  const bool has_idiom = conclusion.has_value();
  if (!has_idiom) plain = conjuncts(lemma.guard);
  if (!has_idiom && lemma.fact.is_false() && !plain.empty()) {
    conclusion = scope.term(negation(plain.back()));
    plain.pop_back();
  }
  if (!conclusion) conclusion = scope.term(lemma.fact);

  for (const Term& part : plain) conditions.push_back(scope.term(part));
  if (!conditions.empty()) {
    conclusion = {"if " + Scope::all_of(conditions).words + " then " + conclusion->words,
                  Level::Keyword};
  }
  if (!element || has_idiom || lemma.atoms.empty()) return *conclusion;
  return {"for any " + scope.term(element).words + ", " + conclusion->words, Level::Keyword};
}

/// An invariant on the inputs alone says when `event` can happen to the call.
Statement condition_of(ShapedLemma& lemma, const std::string& event,
                       const std::string& plain_event) {
  const Atom& atom = lemma.atoms[0];
  const std::string call = lemma.scope.call(atom.predicate, atom.arguments).words;
  if (lemma.guard.is_true() && lemma.fact.is_false())
    return {"", {call + " never " + plain_event, Level::Sentence}};
  const Text condition = arbitrary_element(lemma)
                             ? claim_of(lemma, lemma.scope)
                             : lemma.scope.term(implication(lemma.guard, lemma.fact));
  return {call + " " + event + " only if ", condition, true};
}

bool is_mentioned(const Term& result, const ShapedLemma& lemma) {
  const auto passes_it = [&](const Atom& atom) { return contains(holds(atom), result); };
  return contains(lemma.guard, result) || contains(lemma.fact, result) ||
         std::ranges::count_if(lemma.atoms, passes_it) > 1;
}

bool is_irrefutable(const Term& pattern) {
  return std::ranges::all_of(solver::subterms({pattern}), [](const Term& part) {
    return part.is(Op::Variable) || (part.is(Op::Construct) && part.sort().is_record());
  });
}

std::optional<Statement> invariant_statement(ShapedLemma& lemma, const Reading& reading) {
  const Atom& atom = lemma.atoms[0];
  Scope& scope = lemma.scope;
  if (reading.is_view(atom.predicate)) {
    return Statement{"whenever " + scope.atom(atom).words + ", ", claim_of(lemma, lemma.scope)};
  }
  if (const Meaning& meaning = reading.meaning(atom.predicate); meaning.role == Role::Raises) {
    return condition_of(lemma, scope.failure(atom),
                        failure_text(meaning.site, {}, reading.encoding) +
                            place_if_ambiguous(meaning, reading.encoding));
  }
  if (!lemma.is_call(atom) || !is_irrefutable(atom.arguments.back())) return std::nullopt;
  if (!scope.mentions_result(lemma.guard) && !scope.mentions_result(lemma.fact)) {
    return condition_of(lemma, "returns", "returns");
  }
  if (!lemma.defined.empty()) return std::nullopt;
  const std::string call = scope.call(atom.predicate, atom.arguments).words;
  return Statement{"let " + scope.term(atom.arguments.back()).words + " = " + call + " in ",
                   claim_of(lemma, lemma.scope)};
}

/// The argument with its tuples and options kept, and a new variable that is written like each
/// other part.
Term opaque(const Term& parent, std::size_t position, bool is_result, std::size_t& next_variable,
            Scope& scope) {
  const Term& argument = parent[position];
  if (argument.is(Op::Boolean)) return argument;
  if (argument.is(Op::Construct) && !argument.sort().is_recursive()) {
    Terms fields;
    for (std::size_t i = 0; i < argument.arguments().size(); ++i)
      fields.push_back(opaque(argument, i, is_result, next_variable, scope));
    return construct(argument.constructor(), fields);
  }
  Term stand_in = variable(next_variable++, argument.sort());
  const bool is_character = scope.takes_character(parent, position);
  scope.alias(stand_in, scope.typed(argument, is_character));
  if (is_character) scope.note_character(stand_in);
  if (is_result) scope.mark_result(stand_in);
  return stand_in;
}

}  // namespace

// Substituting the arguments themselves would simplify the claim, often all the way to `true`.
std::string read_instance(const Lemma& invariant, const Atom& atom, std::size_t next_variable,
                          Scope scope, const Reading& reading) {
  Terms values(std::max(
      {invariant.guard.variable_bound(), invariant.fact.variable_bound(), atom.arguments.size()}));
  for (std::size_t i = 0; i < atom.arguments.size(); ++i) {
    values[i] = opaque(holds(atom), i, i >= reading.inputs(atom.predicate), next_variable, scope);
  }
  for (const Term& used : variables_of(statement(invariant))) {
    if (values[used.index()]) continue;
    values[used.index()] = variable(next_variable++, used.sort());
    scope.name(values[used.index()], scope.is_taken("x") ? "z" : "x");
  }
  const Lemma instance{{substitute(invariant.atoms[0], values)},
                       substitute(invariant.guard, values),
                       substitute(invariant.fact, values)};
  scope.note_characters({instance.guard, instance.fact});
  return instance.guard.is_false() || instance.fact.is_true() ? ""
                                                              : claim_of(instance, scope).words;
}

std::string read_claim(const Lemma& lemma, Scope& scope) { return claim_of(lemma, scope).words; }

Statement read_lemma(const Lemma& lemma, Reading& reading, const std::vector<Lemma>& others) {
  ShapedLemma shaped(lemma, others, {}, reading);
  if (shaped.atoms.size() == 1) {
    if (auto statement = invariant_statement(shaped, reading)) return *statement;
  }
  Texts conditions;
  for (const Atom& atom : shaped.atoms) {
    if (std::ranges::count(shaped.defined, atom) == 0) {
      conditions.push_back(shaped.scope.atom(atom));
    } else if (!is_mentioned(atom.arguments.back(), shaped)) {
      conditions.push_back(
          {shaped.scope.call(atom.predicate, atom.arguments).words + " returns", Level::Sentence});
    }
  }
  return {"", claim_of(shaped, shaped.scope, conditions)};
}

Statement read_merged_failure(const Lemma& lemma, Reading& reading) {
  ShapedLemma shaped(lemma, {}, {}, reading);
  const std::string event =
      failure_text(reading.meaning(lemma.atoms[0].predicate).site, {}, reading.encoding);
  return condition_of(shaped, event, event);
}

std::vector<std::string> read_columns(const Lemma& lemma, const Terms& columns, Reading& reading) {
  ShapedLemma shaped(lemma, {}, columns, reading);
  std::vector<std::string> texts;
  for (const Term& column : shaped.extra) texts.push_back(shaped.scope.term(column).words);
  return texts;
}

}  // namespace mlverify::chcgen
