// The multiset and set views. Their patterns hold just if they hold for each element by itself,
// which makes them linear arithmetic on counts, and propositional logic on membership.
#include "solver/base/logic/build.hpp"
#include "solver/search/learn/views.hpp"

namespace mlverify::solver {
namespace {

/// Nothing if the group is not made of whole samples.
Terms columns_of(const Group& group) {
  const Term& element = group.vocabulary.element;
  if (!element || contains(group.guard, element) || group.guard.is(Op::And)) return {};
  return group.table.defined(group.vocabulary.words[0], group.rows);
}

std::vector<patterns::Step> steps_for(const Group& group, const Terms& columns,
                                      patterns::Algebra algebra) {
  if (columns.size() < 2) return {};
  return patterns::infer_pattern(word_table(group, columns), {.algebra = algebra}).steps;
}

}  // namespace

Facts bag_facts(const Group& group) {
  const Terms columns = columns_of(group);
  Terms residues;
  for (const Term& column : columns) residues.push_back(count(group.vocabulary.element, column));
  Facts facts;
  const auto steps = steps_for(group, columns, patterns::Algebra::Multiset);
  for (const patterns::Step& step : steps) {
    Term& residue = residues[step.column];
    if (step.rule == patterns::Rule::Epsilon) {
      facts.push_back({equal(residue, number(0)), View::Bags, columns, steps});
    } else {
      residue = residue - residues[step.other];
      facts.push_back({less_equal(number(0), residue), View::Bags, columns, steps});
    }
  }
  return facts;
}

Facts set_facts(const Group& group) {
  const Terms columns = group.effort >= Effort::Pairs ? columns_of(group) : Terms();
  const Term& element = group.vocabulary.element;
  Terms wholes;
  for (const Term& column : columns) {
    wholes.push_back(column.is(Op::Construct) ? equal(element, head(column))
                                              : member(element, column));
  }
  // A residue is its whole column without the parts that have been removed from it.
  Terms removed(columns.size(), boolean(false));
  Facts facts;
  const auto steps = steps_for(group, columns, patterns::Algebra::Set);
  for (const patterns::Step& step : steps) {
    const std::size_t column = step.column;
    if (step.rule == patterns::Rule::Epsilon) {
      facts.push_back({equal(wholes[column], removed[column]), View::Sets, columns, steps});
      continue;
    }
    const Term part = conjunction({wholes[step.other], negation(removed[step.other])});
    facts.push_back({implication(part, wholes[column]), View::Sets, columns, steps});
    removed[column] = disjunction({removed[column], part});
  }
  return facts;
}

}  // namespace mlverify::solver
