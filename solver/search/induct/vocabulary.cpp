// Some proofs need a notion that the program has no word for: that a heap is ordered, that keys are
// unique, that two environments bind the same names. The search then defines it, and goes on as if
// the program had.
#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/tree.hpp"
#include "solver/search/induct/guess/comparisons.hpp"
#include "solver/search/induct/guess/notions.hpp"
#include "solver/search/induct/lemmas.hpp"

namespace mlverify::solver {

void LemmaSearch::add_word(const Term& formula) {
  words_.push_back(formula);
  laboratory_.observers.add_invention(formula);
  if (formula.sort().is_bool() && formula.variable_bound() == 1) laboratory_.tester.favour(formula);
}

void LemmaSearch::inherit(const LemmaSearch& old,
                          const std::function<bool(const Term&)>& is_wanted) {
  for (const auto& [source, invention] : old.invented_) {
    if (invention && is_wanted(source) && is_wanted(invention)) invented_[source] = invention;
  }
  for (const Term& word : old.words_) {
    if (is_wanted(word)) add_word(word);
  }
  library_.inherit(old.library_, is_wanted);
}

/// True if there is a new word.
bool LemmaSearch::invent_properties(const Term& claim) {
  if (library_.left.work < 0 || !on_results_.try_emplace(claim).second) return false;
  const std::size_t known = invented_.size();
  const std::vector<Share> shares = shares_for(claim);
  for (const auto& [list, measure] : shares) invent_total(list, measure);
  // How the elements are ordered does not bear on how many there are.
  std::vector<Notion> notions;
  if (shares.empty()) notions = properties_of_results(claim, laboratory_);
  for (std::size_t i = 0; i < notions.size(); ++i) {
    const Notion notion = notions[i];
    const Term property = notion.is_local ? invent_property(notion.formula)
                                          : invented_[notion.formula] = notion.formula;
    if (!property) continue;
    add_word(property);
    std::ranges::move(for_each_element(property, claim, laboratory_), std::back_inserter(notions));
    if (!notion.result) continue;
    const Term fact =
        renumbered(implication(notion.premise, substitute(property, {notion.result})));
    on_results_[claim].push_back({fact});
  }
  if (invented_.size() == known && on_results_[claim].empty()) return false;
  summariser_.reconsider();
  on_reached_states_.clear();
  return true;
}

Term LemmaSearch::invent_property(const Term& local) {
  if (invented_.contains(local)) return invented_[local];
  Term property = invented_[local] = definer_.define_everywhere(local);
  if (!property) return {};
  for (const Constructor& constructor : property[0].sort().datatype->constructors) {
    Terms fields;
    for (const Field& field : constructor.fields)
      fields.push_back(variable(fields.size(), field.sort));
    const Term node = construct(constructor, fields);
    Terms parts{substitute(local, {node})};
    for (const Term& child : children_of(node)) parts.push_back(substitute(property, {child}));
    library_.add_gloss(property.predicate(),
                       equal(substitute(property, {node}), conjunction(parts)));
  }
  return property;
}

void LemmaSearch::invent_total(const Term& list, const Term& measure) {
  if (invented_.contains(measure)) return;
  const Term total = invented_[measure] = definer_.define_total(list, measure);
  if (!total) return;
  add_word(total);
  add_word(measure);
  const Term item = variable(1, list.sort().datatype->element());
  library_.add_gloss(total.predicate(), equal(substitute(total, {nil(list.sort())}), number(0)));
  library_.add_gloss(total.predicate(),
                     equal(substitute(total, {cons(item, list)}), measure + total));
}

/// Conjectures that say, with a witness, what the tests among the terms mean.
Conjectures LemmaSearch::characterise(const Terms& terms) {
  Conjectures found;
  for (const auto& [test, comparison] : characterisations(terms, laboratory_)) {
    invent_comparison(comparison);
    found.push_back({implication(test, comparison)});
    found.push_back({implication(invented_[comparison], test), test});
  }
  return found;
}

/// The formula has two containers and a key as its variables.
void LemmaSearch::invent_comparison(const Term& formula) {
  if (invented_.contains(formula)) return;
  const auto [witness, sketch] = definer_.define_witness(formula);
  const Term for_all = invented_[formula] = substitute(formula, {Term(), Term(), witness});
  add_word(for_all);
  summariser_.reconsider();

  // It is used for each key that is looked up anywhere.
  std::vector<Terms> triggers;
  for (const Term& lookup : subterms({formula})) {
    if (!lookup.is(Op::Call) && !lookup.is(Op::Count)) continue;
    const Terms trigger{witness, substitute(lookup, {variable(3, witness[0].sort()),
                                                     variable(3, witness[1].sort())})};
    if (std::ranges::count(triggers, trigger) == 0) triggers.push_back(trigger);
  }
  const Term claim = implication(for_all, formula);
  library_.add(claim, sketch, triggers);
  // How a list compares with an empty one is shown at its first element.
  for (const std::size_t side : {0, 1}) {
    const Term& list = witness[side];
    if (!list.sort().is_list() || head(list).sort() != witness.sort()) continue;
    Terms at_head{Term(), Term(), head(list)};
    at_head[1 - side] = default_value(witness[1 - side].sort());
    if (substitute(formula, at_head).is_true()) continue;
    library_.add(substitute(claim, at_head), {{{library_.theorem_for(claim), at_head}}},
                 {{substitute(witness, at_head)}});
    library_.prove({implication(substitute(for_all, at_head), is_nil(list))});
  }
}

}  // namespace mlverify::solver
