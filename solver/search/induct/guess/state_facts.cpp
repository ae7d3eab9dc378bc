// The candidates for a loop's invariant. As in Ernst and others' Daikon, each kind is a template
// that is filled with the table's columns, and kept if no reached state breaks it.
#include "solver/search/induct/guess/state_facts.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/guess/fit.hpp"
#include "solver/search/induct/guess/indexes.hpp"
#include "solver/search/induct/matching.hpp"

namespace mlverify::solver {
namespace {

Terms flags_of(const Terms& leaves) {
  Terms flags;
  for (const Term& leaf : leaves) {
    if (leaf.sort().is_bool()) flags.insert(flags.end(), {leaf, negation(leaf)});
    if (!leaf.sort().is_data() || leaf.sort().is_recursive()) continue;
    for (const Constructor& constructor : leaf.sort().datatype->constructors)
      flags.push_back(is(constructor, leaf));
  }
  return flags;
}

bool calls_a_loop(const Term& term, const Loops& loops) {
  return std::ranges::any_of(subterms({term}), [&](const Term& part) {
    return part.is(Op::Call) && std::ranges::count(loops.calls, part.symbol(), &Term::symbol) > 0;
  });
}

/// A loop that moves elements from one list to the front of another keeps `rev done @ left`.
Terms splices_of(const Terms& states, const Terms& unknowns) {
  Terms splices;
  for (const Term& done : states) {
    if (!done.sort().is_list()) continue;
    splices.push_back(reverse(done));
    for (const Term& left : unknowns) {
      if (left != done && left.sort() == done.sort())
        splices.push_back(append(reverse(done), left));
    }
  }
  return splices;
}

/// The tightest `a <= b + k` for each two numbers, where that is tight enough to mean something.
void add_bounds(const Term& guard, const Terms& numbers, Table& table, Terms& facts) {
  const std::vector<std::size_t> rows = table.where(guard, true).members();
  const Terms usable = table.defined(numbers, rows);
  for (const Term& a : rows.size() < 4 ? Terms() : usable) {
    for (const Term& b : usable) {
      Integer widest = -3;
      for (const std::size_t row : rows)
        widest = std::max(widest, table.values(a)[row].number() - table.values(b)[row].number());
      if (a != b && abs(widest) <= 1)
        facts.push_back(implication(guard, less_equal(a, b + number(widest))));
    }
  }
}

/// What can be observed of a state, and of the `parts` of its lists around its counters.
Terms state_columns(const Loops& loops, const Terms& parts, Table& table, Laboratory& laboratory) {
  Terms leaves = loops.unknowns;
  leaves.insert(leaves.end(), parts.begin(), parts.end());
  Terms columns = laboratory.observers.columns(leaves, {}, table);
  // The element under a counter changes with each round, so the parts around it say more.
  std::erase_if(columns, [&](const Term& column) {
    const auto is_counter = [&](const Term& state) {
      return state.sort().is_int() && contains(column, state);
    };
    return !parts.empty() && is_access(column, laboratory) &&
           (column.sort().is_list() || std::ranges::any_of(loops.states, is_counter));
  });
  // What the loops' results are compared with is the first thing to compare their states with.
  for (const Term& term : subterms(loops.denial)) {
    const bool is_measured = term.sort().is_int() && (term.is(Op::Call) || term.is(Op::Length));
    if (is_measured && std::ranges::count(columns, term) == 0)
      columns.insert(std::ranges::find_if(columns, has_application), term);
  }
  std::erase_if(columns, [&](const Term& column) { return calls_a_loop(column, loops); });
  return columns;
}

/// A formula for each variable that the others determine.
void add_formulas(const Loops& loops, const Terms& columns, Table& table, Laboratory& laboratory,
                  StateFacts& found) {
  const Definitions& definitions = laboratory.definitions;
  const RowSet& rows = table.sample_rows();
  Terms independent = columns;
  Terms order(loops.unknowns.rbegin(), loops.unknowns.rend());
  std::stable_partition(order.begin(), order.end(),
                        [](const Term& unknown) { return !unknown.sort().is_int(); });
  for (const Term& unknown : order) {
    Terms others = independent;
    std::erase_if(others, [&](const Term& column) { return contains(column, unknown); });
    const Term value = Fitter(table, others, definitions, laboratory.observers.multiplies())
                           .term_for(unknown, rows, true);
    if (!value) continue;
    Terms parts = definedness_of(value, definitions);
    parts.push_back(equal(unknown, value));
    found.facts.push_back(conjunction(parts));
    found.formulas.emplace_back(unknown, value);
    independent = std::move(others);
  }
}

void add_facts_on_words(const Loops& loops, Table& table, Laboratory& laboratory, Terms& facts) {
  const RowSet& rows = table.sample_rows();
  Terms words = splices_of(loops.states, loops.unknowns);
  // What is claimed of all the elements that a loop puts out may hold of its state.
  for (const Term& loop : loops.calls) {
    for (const Term& state : loop.sort().is_list() ? loop.arguments() : Terms()) {
      if (state.sort() == head(loop).sort()) words.push_back(cons(state, nil(loop.sort())));
    }
  }
  for (const Term& fact : laboratory.observers.properties_of(words)) {
    if (table.where(fact, true) == rows) facts.push_back(fact);
  }
}

void add_truths_and_bounds(const Loops& loops, const Terms& columns, Table& table,
                           Laboratory& laboratory, Terms& facts) {
  const Definitions& definitions = laboratory.definitions;
  const RowSet& rows = table.sample_rows();
  Terms numbers{number(0)};
  for (const Term& column : columns) {
    // The length of a part says nothing that its index does not.
    if (column.is(Op::Length) && (column[0].is(Op::Take) || column[0].is(Op::Drop))) continue;
    if (column.sort().is_bool()) {
      for (const bool truth : {true, false}) {
        if (table.where(column, truth) == rows) facts.push_back(equal(column, boolean(truth)));
      }
    }
    if (column.sort().is_int() && numbers.size() < budget::most_compared_columns &&
        definedness_of(column, definitions).empty())
      numbers.push_back(column);
  }
  for (const Term& state : laboratory.observers.multiplies() ? loops.states : Terms()) {
    if (state.sort().is_int()) numbers.push_back(state * state);
  }
  add_bounds(boolean(true), numbers, table, facts);
  for (const Term& flag : flags_of(loops.states)) add_bounds(flag, numbers, table, facts);
}

/// How the numbers that a loop compares lie to each other, such as the ranks of the tree in hand
/// and of the next one.
void add_bounds_on_tested(const Term& loop, const Definitions& definitions, Table& table,
                          Terms& facts) {
  const Definition& definition = definitions.at(loop.predicate());
  Terms guards;
  for (const Branch& branch : definition.branches) guards.push_back(branch.guard);
  Terms numbers = subterms(substitute(guards, definition.arguments_of(loop)));
  std::erase_if(numbers, [](const Term& term) {
    return !term.sort().is_int() || has_application(term) ||
           !(term.is(Op::Select) || term.is(Op::Variable));
  });
  Terms exist;
  for (const Term& part : subterms(numbers)) {
    if (part.is(Op::Select)) exist.push_back(is(part.constructor(), part[0]));
  }
  if (!exist.empty() && numbers.size() <= budget::most_compared_columns)
    add_bounds(conjunction(exist), numbers, table, facts);
}

/// A premise about what is left of the input stays true if the state makes up for what is gone, as
/// the lead of a candidate does for the votes that have been counted.
void add_shifted_premises(const Loops& loops, Table& table, Terms& facts) {
  Terms offsets;
  for (const Term& state : loops.states) {
    if (state.sort().is_int()) offsets.push_back(state);
    if (!state.sort().is_list()) continue;
    offsets.push_back(length(state));
    for (const Term& item : constants_of(state.sort().datatype->element()))
      offsets.push_back(count(item, state));
  }
  Terms guards{boolean(true)};
  for (const Term& state : loops.states) {
    for (const Term& fixed : state.sort().is_int() ? variables_of(loops.claim) : Terms()) {
      if (fixed.sort().is_int())
        guards.insert(guards.end(), {equal(state, fixed), distinct(state, fixed)});
    }
  }
  for (const Term& given : loops.given) {
    const Term& atom = given.is(Op::Not) ? given[0] : given;
    if ((!atom.is(Op::LessEqual) && !atom.is(Op::Equal)) || !atom[0].sort().is_int() ||
        table.where(given, true) == table.sample_rows())
      continue;
    for (const Term& offset : offsets) {
      for (const Term& left : {atom[0] + offset, atom[0] - offset}) {
        const Term shifted = solver::apply(atom.symbol(), {left, atom[1]});
        for (const Term& guard : guards) {
          const Term fact = implication(guard, given.is(Op::Not) ? negation(shifted) : shifted);
          if (table.where(fact, true) != table.sample_rows()) continue;
          facts.push_back(fact);
          if (guard.is_true()) break;
        }
      }
    }
  }
}

/// A finite state may stand for a remainder, by a number that the claim divides by.
void add_remainders(const Loops& loops, Table& table, Terms& facts) {
  for (const Term& term : subterms(loops.denial)) {
    if (!term.is(Op::Modulo) || !term[1].is_value()) continue;
    for (const Term& state : loops.states) {
      for (const Term& flag : state.sort().is_int() ? flags_of(loops.states) : Terms()) {
        const RowSet rows = table.where(flag, true);
        if (rows.size() == 0) continue;
        const Term remainder = modulo(state, term[1]);
        const Term fact = equal(remainder, table.values(remainder)[rows.members()[0]]);
        if (rows.within(table.where(fact, true))) facts.push_back(implication(flag, fact));
      }
    }
  }
}

/// The claim, for each value that a loop might return if it stopped now.
Terms claims_so_far(const Loops& loops, const Definitions& definitions) {
  Terms denial = loops.denial;
  std::erase_if(denial, is_definedness);
  Terms claims;
  for (const Term& loop : loops.calls) {
    const Definition& definition = definitions.at(loop.predicate());
    Terms results = loop.arguments();
    for (const Branch& branch : definition.branches) {
      if (branch.recursion.empty() && branch.locals.empty() && branch.results.size() == 1)
        results.push_back(substitute(branch.results[0], definition.arguments_of(loop)));
    }
    for (const Term& result : results) {
      if (result.sort() != loop.sort()) continue;
      for (const Term& part : conjuncts(negation(replace(conjunction(denial), {{loop, result}})))) {
        if (!calls_a_loop(part, loops) && std::ranges::count(claims, part) == 0)
          claims.push_back(part);
      }
    }
  }
  return claims;
}

/// Where a loop's counter has passed an index of the claim, the claim may hold already, and where
/// it has not, the elements are as they were.
void add_facts_at_indexes(const Loops& loops, const Terms& columns, Terms wanted, Table& table,
                          Terms& facts) {
  for (const Term& a : columns) {
    for (const Term& b : a.is(Op::Call) && is_flat(a) ? columns : Terms()) {
      if (a.symbol() == b.symbol() && is_flat(b) && a < b) wanted.push_back(equal(a, b));
    }
  }
  for (const Term& index : variables_of(loops.claim)) {
    for (const Term& counter : index.sort().is_int() ? loops.states : Terms()) {
      if (!counter.sort().is_int()) continue;
      for (const Term& guard : {less(index, counter), less_equal(counter, index),
                                less(counter, index), less_equal(index, counter)}) {
        const RowSet rows = table.where(guard, true);
        for (const Term& fact : rows.size() < budget::least_reached_support ? Terms() : wanted) {
          if (rows.within(table.where(fact, true))) facts.push_back(implication(guard, fact));
        }
      }
    }
  }
}

}  // namespace

StateFacts facts_on_states(const Loops& loops, Table& table, Laboratory& laboratory) {
  Terms parts;
  for (const Term& loop : loops.calls)
    std::ranges::move(parts_at_counters(loop, laboratory), std::back_inserter(parts));
  const Terms columns = state_columns(loops, parts, table, laboratory);
  StateFacts found;
  for (const Term& fact : loops.given) {
    if (table.where(fact, true) == table.sample_rows()) found.facts.push_back(fact);
  }
  add_formulas(loops, columns, table, laboratory, found);
  add_truths_and_bounds(loops, columns, table, laboratory, found.facts);
  add_facts_on_words(loops, table, laboratory, found.facts);
  for (const Term& loop : loops.calls)
    add_bounds_on_tested(loop, laboratory.definitions, table, found.facts);
  add_shifted_premises(loops, table, found.facts);
  add_remainders(loops, table, found.facts);
  const Terms claims = claims_so_far(loops, laboratory.definitions);
  for (const Term& claim : claims) {
    if (table.where(claim, true) == table.sample_rows()) found.facts.push_back(claim);
  }
  if (!parts.empty()) add_facts_at_indexes(loops, columns, claims, table, found.facts);
  std::erase(found.facts, boolean(true));
  return found;
}

}  // namespace mlverify::solver
