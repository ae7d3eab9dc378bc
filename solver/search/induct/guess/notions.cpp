// A representation invariant mostly says the same of every node: how its fields relate to each
// other, to the top of each child, and to what the program's observers see in the children. So the
// nodes of the sampled values are the rows of a table, and the facts that hold on it and fail on
// random nodes are the guess. Miltner and others' Hanoi also learns such invariants from reachable
// values.
#include "solver/search/induct/guess/notions.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/tree.hpp"
#include "solver/base/logic/word.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/guess/fit.hpp"
#include "solver/search/induct/guess/loops.hpp"

namespace mlverify::solver {
namespace {

/// The comparisons of two numbers, the strongest first.
Terms relations(const Term& a, const Term& b) {
  return {equal(a, b), less(a, b), less(b, a), less_equal(a, b), less_equal(b, a), distinct(a, b)};
}

/// Candidates for what holds of the nodes in a table, which all have this constructor.
Terms facts_on(const Term& node, const Constructor& constructor, Table& table,
               Laboratory& laboratory) {
  const Term spelled_out = expansion(constructor, node);
  Terms leaves;
  for (const Term& field : spelled_out.arguments())
    std::ranges::move(leaves_of(field), std::back_inserter(leaves));
  const Terms columns = laboratory.observers.columns(leaves, {}, table);
  for (Term& leaf : leaves) leaf = leaf.sort().is_natural() ? size(leaf) : leaf;
  Terms facts;
  for (const Term& leaf : leaves) {
    if (!leaf.sort().is_int()) continue;
    Terms others = columns;
    std::erase_if(others, [&](const Term& column) { return contains(column, leaf); });
    Fitter fitter(table, others, laboratory.definitions, false);
    if (const Term value = fitter.term_for(leaf, table.sample_rows(), true))
      facts.push_back(equal(leaf, value));
    for (const Term& formula : laboratory.observers.formulas()) {
      for (const Term& other : leaves) {
        if (other.sort().is_int() && other != leaf)
          facts.insert(facts.begin(), equal(leaf, substitute(formula, {other})));
      }
    }
    facts.insert(facts.end(), {less(number(0), leaf), less_equal(number(0), leaf)});
    for (const Term& other : leaves) {
      if (other.sort().is_int() && other < leaf)
        std::ranges::move(relations(other, leaf), std::back_inserter(facts));
    }
  }
  for (const Term& leaf : leaves) {
    if (leaf.sort().is_list() && leaf.sort() != node.sort())
      facts.push_back(negation(is_nil(leaf)));
    for (const Term& constant : constants_of(leaf.sort())) facts.push_back(equal(leaf, constant));
  }
  for (const Term& column : columns) {
    const Term& first = table.values(column)[0];
    if (column.is(Op::Count)) facts.push_back(equal(column, number(0)));
    if ((column.is(Op::Call) || column.is(Op::Sorted)) && first && first.weight() == 1)
      facts.push_back(equal(column, first));
  }
  for (const Term& leaf : leaves) {
    // One fact for all the children, which are likely to be treated alike.
    std::vector<Terms> by_relation(leaf.sort().is_int() ? relations(leaf, leaf).size() : 0);
    for (const Term& child : by_relation.empty() ? Terms() : children_of(spelled_out)) {
      const Terms between = relations(leaf, substitute(leaf, {child}));
      for (std::size_t i = 0; i < between.size(); ++i)
        by_relation[i].push_back(implication(is(constructor, child), between[i]));
    }
    for (const Terms& parts : by_relation) facts.push_back(conjunction(parts));
  }
  return facts;
}

class Survey {
 public:
  Survey(const Terms& values, Laboratory& laboratory)
      : whole_(variable(0, values[0].sort())), values_(values), laboratory_(laboratory) {
    Table table(rows_of(values), laboratory.tester.oracle());
    const auto holds = [&](const Term& fact) {
      return table.where(fact, true) == table.sample_rows();
    };
    std::ranges::copy_if(laboratory.observers.properties_of({whole_}), std::back_inserter(known_),
                         holds);
    const Term word = word_type(whole_.sort()) == nullptr ? Term()
                      : whole_.sort().is_list()           ? whole_
                                                          : elements(whole_);
    if (!word || !word.sort().datatype->element().is_int()) return;
    for (const Term& order : {sorted(word), sorted(reverse(word))}) {
      if (holds(order) && adds(order)) notions.push_back({order});
    }
  }

  void look_at_nodes() {
    for (const Constructor& constructor : whole_.sort().datatype->constructors) {
      Terms nodes = subterms(values_);
      std::erase_if(nodes, [&](const Term& t) {
        return !t.is(Op::Construct) || &t.constructor() != &constructor;
      });
      if (nodes.size() < budget::fewest_nodes) continue;
      Table all(rows_of(nodes), laboratory_.tester.oracle());
      Random(0).shuffle(nodes);
      nodes.resize(std::min(nodes.size(), budget::most_nodes));
      Table some(rows_of(nodes), laboratory_.tester.oracle());
      for (const Term& fact : facts_on(whole_, constructor, some, laboratory_)) {
        const Term guarded = implication(is(constructor, whole_), fact);
        if (notions.size() < budget::most_facts &&
            definedness_of(fact, laboratory_.definitions).empty() &&
            some.where(fact, true) == some.sample_rows() &&
            all.where(fact, true) == all.sample_rows() && adds(guarded))
          notions.push_back({guarded, true});
      }
    }
  }

  std::vector<Notion> notions;

 private:
  static std::vector<Terms> rows_of(const Terms& values) {
    std::vector<Terms> rows;
    for (const Term& value : values) rows.push_back({value});
    return rows;
  }

  /// Takes a fact as known, if it does not follow from those that are.
  bool adds(const Term& fact) {
    Terms denial = known_;
    denial.push_back(negation(fact));
    if (fact.variable_bound() == 0 || !laboratory_.tester.example(denial)) return false;
    known_.push_back(fact);
    return true;
  }

  Term whole_;
  Terms values_;
  Laboratory& laboratory_;
  Terms known_;
};

std::vector<Notion> properties_of(Terms values, Laboratory& laboratory) {
  std::erase(values, Term());
  if (TermSet(values.begin(), values.end()).size() < budget::fewest_nodes / 2) return {};
  Survey survey(values, laboratory);
  survey.look_at_nodes();
  return std::move(survey.notions);
}

/// What a claim assumes of the arguments of one of its calls, and that the call returns.
Terms premises_for(const Term& call, const Term& claim, const Definitions& definitions) {
  Terms premises = conjuncts(negation(claim));
  std::erase_if(premises, [&](const Term& fact) {
    return contains(fact, call) || std::ranges::any_of(variables_of(fact), [&](const Term& v) {
             return !contains(call, v);
           });
  });
  std::ranges::move(definedness_of(call, definitions), std::back_inserter(premises));
  return premises;
}

}  // namespace

std::vector<Notion> properties_of_results(const Term& claim, Laboratory& laboratory) {
  Tester& tester = laboratory.tester;
  const Terms terms = subterms({claim});
  const auto is_observed = [&](const Term& result) {
    return std::ranges::any_of(terms, [&](const Term& other) {
      return other.is(Op::Call) && std::ranges::count(other.arguments(), result) > 0;
    });
  };
  std::vector<Notion> found;
  for (const Term& call : terms) {
    if (!call.is(Op::Call)) continue;
    const Terms premises = premises_for(call, claim, laboratory.definitions);
    Terms results = leaves_of(call);
    std::erase_if(results, [&](const Term& leaf) { return !leaf.sort().is_recursive(); });
    const bool is_loop = has_accumulator(call, laboratory.definitions);
    if (results.empty() && !is_loop) continue;
    const std::vector<Terms> rows =
        tester.examples(variables_of(call), premises, budget::runs_for_a_notion, true);
    for (const Term& result : results) {
      if (!is_loop && !is_observed(result) && !is_observed(call) && result == call) continue;
      Terms values;
      for (const Terms& row : rows) values.push_back(tester.evaluate(result, row));
      for (const Notion& notion : properties_of(values, laboratory))
        found.push_back({notion.formula, notion.is_local, result, conjunction(premises)});
    }
    if (!is_loop) continue;
    const std::vector<Terms> accumulators = accumulated_values(call, rows, laboratory);
    for (const Terms& values : accumulators) {
      if (!values.empty() && values[0] &&
          (accumulators.size() > results.size() ||
           std::ranges::count(results, values[0].sort(), &Term::sort) == 0))
        std::ranges::move(properties_of(values, laboratory), std::back_inserter(found));
    }
  }
  return found;
}

std::vector<Notion> for_each_element(const Term& property, const Term& claim,
                                     Laboratory& laboratory) {
  std::vector<Notion> found;
  for (const Term& call : subterms({claim})) {
    if (!call.is(Op::Call) || !call.sort().is_list() ||
        head(call).sort() != variables_of(property)[0].sort())
      continue;
    const Term list = variable(0, call.sort());
    const Term local = disjunction({is_nil(list), substitute(property, {head(list)})});
    const Term premise = conjunction(premises_for(call, claim, laboratory.definitions));
    if (laboratory.tester.seem_contradictory({premise, negation(substitute(local, {call}))}))
      found.push_back({local, true, call, premise});
  }
  return found;
}

std::vector<Share> shares_for(const Term& claim) {
  std::vector<Share> shares;
  for (const Term& measured : subterms({claim})) {
    if (!measured.is(Op::Count) && !measured.is(Op::Length) && !measured.is(Op::Sum)) continue;
    const Term& word = measured.arguments().back();
    for (const Term& list : subterms({word})) {
      if (!list.sort().is_list() ||
          word_type(list.sort().datatype->element()) != word.sort().datatype)
        continue;
      const Term item = variable(1, list.sort().datatype->element());
      Terms arguments{item.sort().is_list() ? item : elements(item)};
      if (measured.is(Op::Count))
        arguments.insert(arguments.begin(), variable(2, measured[0].sort()));
      shares.push_back({variable(0, list.sort()), Term(measured.symbol(), std::move(arguments))});
    }
  }
  return shares;
}

}  // namespace mlverify::solver
