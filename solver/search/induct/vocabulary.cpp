// Some proofs need a notion that the program has no word for: that a heap is ordered, that keys are
// unique, that two environments bind the same names. The search then defines it, and goes on as if
// the program had.
#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/tree.hpp"
#include "solver/search/induct/guess/notions.hpp"
#include "solver/search/induct/lemmas.hpp"

namespace mlverify::solver {

/// True if there is a new word.
bool LemmaSearch::invent_properties(const Term& claim) {
  if (library_.left.work < 0 || !on_results_.try_emplace(claim).second) return false;
  const std::size_t known = invented_.size();
  for (const Notion& notion : properties_of_results(claim, laboratory_)) {
    const Term property = notion.is_local ? invent_property(notion.formula)
                                          : invented_[notion.formula] = notion.formula;
    if (!property) continue;
    laboratory_.observers.add_invention(property);
    laboratory_.tester.favour(property);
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

/// The formula has two containers and a key as its variables.
void LemmaSearch::invent_comparison(const Term& formula) {
  if (invented_.contains(formula)) return;
  const auto [witness, sketch] = definer_.define_witness(formula);
  const Term for_all = invented_[formula] = substitute(formula, {Term(), Term(), witness});
  laboratory_.observers.add_invention(for_all);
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
  // That a list has no more keys than an empty one is shown at its first element.
  if (witness[0].sort().is_list() && head(witness[0]).sort() == witness.sort()) {
    const Terms at_head{Term(), default_value(witness[1].sort()), head(witness[0])};
    library_.add(substitute(claim, at_head), {{{library_.theorem_for(claim), at_head}}},
                 {{substitute(witness, at_head)}});
    library_.prove({implication(substitute(for_all, at_head), is_nil(witness[0]))});
  }
}

}  // namespace mlverify::solver
