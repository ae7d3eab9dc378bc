// The calls in a claim are run, and the arguments of their recursive calls are the samples. Several
// calls go in step, by the input that they share. The facts that hold on all samples are candidates
// for the new claim's premise. A candidate is kept if it excludes a state near a sample in which
// the claim fails, or from which the loop leaves the premise: Garg and others' ICE learning.
#include "solver/search/induct/guess/reached.hpp"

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

/// An equation for a variable costs a proof nothing, as it is put in place.
bool is_definition(const Term& fact) {
  const Term equation = conjuncts(fact).back();
  return equation.is(Op::Equal) && std::ranges::any_of(equation.arguments(), [](const Term& side) {
           return side.is(Op::Variable);
         });
}

/// A branch may choose among its calls by a conditional, whose test may make one too.
bool is_made(const Term& atom, const Branch& branch, const Terms& arguments, Tester& tester) {
  if (branch.results.empty() || !branch.results[0].is(Op::Ite)) return true;
  Terms evaluated;
  Term result = branch.results[0];
  for (; result.is(Op::Ite); result = Term(result[tester.is_true(result[0], arguments) ? 1 : 2]))
    evaluated.push_back(result[0]);
  evaluated.push_back(result);
  return std::ranges::any_of(subterms(evaluated), std::bind_front(is_output_of, atom));
}

/// The arguments of a call and of the calls that it makes of itself.
std::vector<Terms> trace(const Term& loop, const Terms& row, Laboratory& laboratory) {
  Tester& tester = laboratory.tester;
  const Definition& definition = laboratory.definitions.at(loop.predicate());
  std::vector<Terms> calls;
  const auto visit = [&](const Terms& inputs, const Terms& values) {
    Terms next;
    for (const Term& input : inputs) next.push_back(tester.evaluate(input, values));
    if (std::ranges::count(next, Term()) == 0 && calls.size() < budget::longest_run)
      calls.push_back(std::move(next));
  };
  visit(loop.arguments(), row);
  std::size_t followed = 0;
  while (followed < calls.size()) {
    const Terms arguments = definition.arguments_for(calls[followed++]);
    for (const Branch& branch : definition.branches) {
      if (!tester.is_true(branch.guard, arguments)) continue;
      for (const Term& atom : branch.recursion) {
        if (atom.predicate() == loop.predicate() && is_made(atom, branch, arguments, tester))
          visit(inputs_of(atom.arguments(), definition.mode), arguments);
      }
      break;
    }
  }
  return calls;
}

class Generalisation {
 public:
  /// If `in_step`, a variable that a loop consumes stands for what is left of it.
  Generalisation(const Term& claim, const Terms& calls, bool in_step, Laboratory& laboratory)
      : claim_(claim), laboratory_(laboratory), tester_(laboratory.tester) {
    first_ = Terms(claim.variable_bound());
    for (const Term& unknown : variables_of(claim)) first_[unknown.index()] = unknown;
    TermMap<Term> general;
    std::map<std::pair<PredicateId, Terms>, Terms> states_of;
    for (const Term& call : calls) {
      const std::vector<Role> roles = roles_in(call, laboratory.definitions);
      // The results of one call share its state.
      const auto [shared, is_new] =
          states_of.try_emplace({call.predicate(), call.arguments()}, call.arguments());
      Terms& arguments = shared->second;
      for (std::size_t i = 0; is_new && i < roles.size(); ++i) {
        const bool stays = in_step && roles[i] == Role::Consumed;
        if (roles[i] != Role::Fixed) arguments[i] = state_for(call[i], stays);
      }
      const Term& loop = loops_.emplace_back(call.symbol(), arguments);
      const Definition& definition = laboratory.definitions.at(call.predicate());
      general[call] = loop;
      general[holds({call.predicate(), definition.arguments_of(call)})] =
          holds({call.predicate(), definition.arguments_of(loop)});
    }
    for (const Term& fact : conjuncts(negation(claim))) {
      const Term image = replace(fact, general);
      image != fact ? denial_.push_back(image) : given_.push_back(fact);
    }
    // If the loops are only said to return, what follows from that is the rest of the claim.
    if (std::ranges::all_of(denial_, is_definedness)) {
      denial_.insert(denial_.end(), given_.begin(), given_.end());
      given_.clear();
    }
    for (std::size_t i = 0; i < first_.size(); ++i) {
      if (first_[i]) unknowns_.push_back(variable(i, first_[i].sort()));
    }
  }

  std::optional<Conjecture> run() {
    if (states_.empty() || !take_samples()) return std::nullopt;
    Table table(samples_, tester_.oracle());
    const Terms candidates = facts_on(table);
    Terms premises;
    if (!choose(candidates, premises)) return std::nullopt;
    Terms facts = premises;
    facts.insert(facts.end(), denial_.begin(), denial_.end());
    for (int round = 0; round < 6; ++round) {
      const std::optional<Terms> row = tester_.example(facts);
      if (!row) return conjecture(facts, table);
      const auto excludes = [&](const Term& fact) {
        const Term truth = tester_.evaluate(fact, *row);
        return truth && truth.is_false();
      };
      const auto further = std::ranges::find_if(candidates, excludes);
      if (further == candidates.end()) break;
      facts.insert(facts.begin(), *further);
    }
    return std::nullopt;
  }

 private:
  /// New variables for an argument, one for each field if it is a record.
  Term state_for(const Term& initial, bool variables_stay) {
    if (variables_stay && initial.is(Op::Variable)) return initial;
    if (!initial.sort().is_record()) {
      first_.push_back(initial);
      return states_.emplace_back(variable(first_.size() - 1, initial.sort()));
    }
    const Constructor& constructor = *initial.sort().datatype->base;
    Terms fields;
    while (fields.size() < constructor.fields.size()) {
      const Term field = select(constructor, fields.size(), initial);
      fields.push_back(state_for(field, variables_stay && field.sort().is_recursive()));
    }
    return construct(constructor, std::move(fields));
  }

  /// Sets the variables of a pattern. Those in `set` must keep their values.
  static bool bind(const Term& pattern, const Term& value, Terms& row, std::vector<bool>& set) {
    if (pattern.is(Op::Variable)) {
      if (set[pattern.index()] && row[pattern.index()] != value) return false;
      set[pattern.index()] = true;
      row[pattern.index()] = value;
    }
    for (std::size_t i = 0;
         pattern.sort().is_record() && pattern.is(Op::Construct) && i < pattern.arguments().size();
         ++i) {
      if (!bind(pattern[i], value[i], row, set)) return false;
    }
    return true;
  }

  /// Loops go in step by the value that they consume, which a tree may have in several places.
  [[nodiscard]] std::vector<Terms> unambiguous(std::vector<Terms> calls, const Term& loop) const {
    const std::vector<Role> roles = roles_in(loop, laboratory_.definitions);
    for (std::size_t i = 0; i < roles.size() && loops_.size() > 1; ++i) {
      for (const Term& leaf :
           roles[i] == Role::Consumed ? leaves_of(variable(i, loop[i].sort())) : Terms()) {
        if (!leaf.sort().is_recursive() || leaf.sort().is_list()) continue;
        TermMap<int> places;
        for (const Terms& call : calls) ++places[evaluate(leaf, call)];
        std::erase_if(calls, [&](const Terms& call) { return places[evaluate(leaf, call)] > 1; });
      }
    }
    return calls;
  }

  /// The states that the loops go through together.
  std::vector<Terms> states_from(const Terms& start) {
    std::vector<std::pair<Terms, std::vector<bool>>> joined{
        {start, std::vector<bool>(start.size())}};
    for (const Term& loop : loops_) {
      decltype(joined) next;
      for (const Terms& call : unambiguous(trace(loop, start, laboratory_), loop)) {
        for (auto [row, set] : joined) {
          bool fits = next.size() < 2 * budget::longest_run;
          for (std::size_t i = 0; fits && i < call.size(); ++i)
            fits = bind(loop[i], call[i], row, set);
          if (fits) next.emplace_back(std::move(row), std::move(set));
        }
      }
      joined = std::move(next);
    }
    std::vector<Terms> states;
    for (auto& [row, set] : joined) states.push_back(std::move(row));
    return states;
  }

  bool take_samples() {
    for (const Terms& inputs :
         tester_.examples(variables_of(claim_), given_, budget::observed_runs, true)) {
      Terms start;
      for (const Term& initial : first_)
        start.push_back(initial ? tester_.evaluate(initial, inputs) : Term());
      if (std::ranges::count(start, Term()) > std::ranges::count(first_, Term())) continue;
      for (Terms& state : states_from(start)) {
        const Term fails = tester_.evaluate(conjunction(denial_), state);
        if (fails && fails.is_true()) return false;
        if (fails && std::ranges::count(samples_, state) == 0) samples_.push_back(std::move(state));
      }
    }
    Random(0).shuffle(samples_);
    samples_.resize(std::min(samples_.size(), budget::most_states));
    return samples_.size() >= 8;
  }

  /// The facts that hold in all reached states, the most telling first.
  Terms facts_on(Table& table) {
    const Definitions& definitions = laboratory_.definitions;
    const RowSet& rows = table.sample_rows();
    Terms leaves = unknowns_;
    for (const Term& loop : loops_) {
      for (const Term& part : parts_at_counters(loop, laboratory_)) leaves.push_back(part);
    }
    Terms columns = laboratory_.observers.columns(leaves, {}, table);
    // The element under a counter changes with each round, so the parts around it say more.
    std::erase_if(columns, [&](const Term& column) {
      const auto is_counter = [&](const Term& state) {
        return state.sort().is_int() && contains(column, state);
      };
      return leaves.size() > unknowns_.size() && is_access(column, laboratory_) &&
             (column.sort().is_list() || std::ranges::any_of(states_, is_counter));
    });
    // What the loops' results are compared with is the first thing to compare their states with.
    for (const Term& term : subterms(denial_)) {
      const bool is_measured = term.sort().is_int() && (term.is(Op::Call) || term.is(Op::Length));
      if (is_measured && std::ranges::count(columns, term) == 0)
        columns.insert(std::ranges::find_if(columns, has_application), term);
    }
    std::erase_if(columns, [&](const Term& column) {
      return std::ranges::any_of(subterms({column}), [&](const Term& part) {
        return part.is(Op::Call) && std::ranges::count(loops_, part.symbol(), &Term::symbol) > 0;
      });
    });
    Terms facts;
    for (const Term& fact : given_) {
      if (table.where(fact, true) == rows) facts.push_back(fact);
    }
    Terms independent = columns;
    Terms order(unknowns_.rbegin(), unknowns_.rend());
    std::stable_partition(order.begin(), order.end(),
                          [](const Term& unknown) { return !unknown.sort().is_int(); });
    for (const Term& unknown : order) {
      Terms others = independent;
      std::erase_if(others, [&](const Term& column) { return contains(column, unknown); });
      const Term value = Fitter(table, others, definitions, laboratory_.observers.multiplies())
                             .term_for(unknown, rows, true);
      if (!value) continue;
      Terms parts = definedness_of(value, definitions);
      parts.push_back(equal(unknown, value));
      facts.push_back(conjunction(parts));
      definitions_.emplace_back(unknown, value);
      independent = std::move(others);
    }
    Terms words = splices_of(states_, unknowns_);
    // What is claimed of all the elements that a loop puts out may hold of its state.
    for (const Term& loop : loops_) {
      for (const Term& state : loop.sort().is_list() ? loop.arguments() : Terms()) {
        if (state.sort() == head(loop).sort()) words.push_back(cons(state, nil(loop.sort())));
      }
    }
    for (const Term& fact : laboratory_.observers.properties_of(words)) {
      if (table.where(fact, true) == rows) facts.push_back(fact);
    }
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
    for (const Term& state : laboratory_.observers.multiplies() ? states_ : Terms()) {
      if (state.sort().is_int()) numbers.push_back(state * state);
    }
    add_bounds(boolean(true), numbers, table, facts);
    for (const Term& flag : flags_of(states_)) add_bounds(flag, numbers, table, facts);
    add_remainders(table, facts);
    if (leaves.size() > unknowns_.size()) add_facts_at_indexes(columns, table, facts);
    return facts;
  }

  /// A finite state may stand for a remainder, by a number that the claim divides by.
  void add_remainders(Table& table, Terms& facts) const {
    for (const Term& term : subterms(denial_)) {
      if (!term.is(Op::Modulo) || !term[1].is_value()) continue;
      for (const Term& state : states_) {
        for (const Term& flag : state.sort().is_int() ? flags_of(states_) : Terms()) {
          const RowSet rows = table.where(flag, true);
          if (rows.size() == 0) continue;
          const Term remainder = modulo(state, term[1]);
          const Term fact = equal(remainder, table.values(remainder)[rows.members()[0]]);
          if (rows.within(table.where(fact, true))) facts.push_back(implication(flag, fact));
        }
      }
    }
  }

  /// Where a loop's counter has passed an index of the claim, the claim may hold already, and where
  /// it has not, the elements are as they were.
  void add_facts_at_indexes(const Terms& columns, Table& table, Terms& facts) const {
    Terms wanted;
    for (const Term& loop : loops_) {
      for (const Term& state : loop.arguments()) {
        Terms denial = denial_;
        std::erase_if(denial, is_definedness);
        if (state.sort() == loop.sort())
          wanted.push_back(negation(replace(conjunction(denial), {{loop, state}})));
      }
    }
    for (const Term& a : columns) {
      for (const Term& b : a.is(Op::Call) && is_flat(a) ? columns : Terms()) {
        if (a.symbol() == b.symbol() && is_flat(b) && a < b) wanted.push_back(equal(a, b));
      }
    }
    for (const Term& index : variables_of(claim_)) {
      for (const Term& counter : index.sort().is_int() ? states_ : Terms()) {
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

  /// A greedy cover of the bad states near the samples.
  bool choose(const Terms& candidates, Terms& premises) {
    std::vector<Terms> near;
    for (std::size_t i = 0; i < budget::near_states; ++i) {
      near.push_back(tester_.varied(samples_[i % samples_.size()], unknowns_));
      if (i % 3 == 0) near.back() = tester_.varied(near.back(), unknowns_);
      for (std::size_t k = definitions_.size(); k-- > 0;) {
        const auto& [unknown, value] = definitions_[k];
        if (const Term wanted = tester_.evaluate(value, near.back()))
          near.back()[unknown.index()] = wanted;
      }
    }
    Table table(near, tester_.oracle());
    RowSet allowed = table.sample_rows();
    for (const Term& fact : candidates) {
      if (!is_definition(fact)) continue;
      premises.push_back(fact);
      allowed = allowed & table.where(fact, true);
    }
    RowSet bad = table.where(conjunction(denial_), true) & allowed;
    for (int round = 0; round < 4 && (round == 0 || bad.size() > 0); ++round) {
      while (bad.size() > 0) {
        const auto merit = [&](const Term& fact) {
          const std::size_t gain = (bad - table.where(fact, true)).size();
          return gain * (fact.is(Op::LessEqual) || fact.is(Op::Or) ? 40 : 60) /
                 (30 + fact.weight());
        };
        const auto best = std::ranges::max_element(candidates, {}, [&](const Term& fact) {
          return std::pair(merit(fact), !bad.within(table.where(fact, true)));
        });
        if (best == candidates.end() || bad.within(table.where(*best, true))) return round > 0;
        premises.push_back(*best);
        allowed = allowed & table.where(*best, true);
        bad = bad & allowed;
      }
      const Term premise = conjunction(premises);
      for (const std::size_t row : allowed.members()) {
        const auto is_kept = [&](const Terms& state) { return tester_.is_true(premise, state); };
        if (!std::ranges::all_of(states_from(near[row]), is_kept)) bad.insert(row);
      }
    }
    return true;
  }

  Conjecture conjecture(const Terms& facts, Table& table) const {
    Conjecture result{negation(conjunction(facts))};
    result.special_case = first_;
    if (definitions_.empty()) return result;
    const auto& [unknown, value] = definitions_[0];
    result.table = table_for(unknown, value, table, table.sample_rows());
    return result;
  }

  const Term& claim_;
  Laboratory& laboratory_;
  Tester& tester_;
  Terms first_;  // the value that each variable starts with, over those of the claim
  Terms states_;
  Terms unknowns_;
  Terms loops_;
  Terms denial_;  // the parts of the claim's negation that speak of the loops
  Terms given_;   // its other parts
  std::vector<Terms> samples_;
  std::vector<std::pair<Term, Term>> definitions_;  // of variables, each by the later ones
};

/// Whether a call starts in a special state: one of its changing arguments is no free variable.
bool starts_a_loop(const Term& call, const Definitions& definitions) {
  const std::vector<Role> roles = roles_in(call, definitions);
  for (std::size_t i = 0; i < roles.size(); ++i) {
    const bool is_special = !call[i].is(Op::Variable) && !has_application(call[i]);
    if (roles[i] == Role::Accumulator || (roles[i] == Role::Consumed && is_special)) return true;
  }
  return false;
}

}  // namespace

std::vector<Terms> accumulated_values(const Term& loop, const std::vector<Terms>& rows,
                                      Laboratory& laboratory) {
  const std::vector<Role> roles = roles_in(loop, laboratory.definitions);
  Terms parts;
  for (std::size_t i = 0; i < roles.size(); ++i) {
    for (const Term& leaf : leaves_of(variable(i, loop[i].sort()))) {
      if (roles[i] == Role::Accumulator && leaf.sort().is_recursive()) parts.push_back(leaf);
    }
  }
  std::vector<Terms> values(parts.size());
  for (const Terms& row : parts.empty() ? std::vector<Terms>() : rows) {
    const std::vector<Terms> calls = trace(loop, row, laboratory);
    for (std::size_t i = 0; i < parts.size() && !calls.empty(); ++i)
      values[i].push_back(laboratory.tester.evaluate(parts[i], calls.back()));
  }
  return values;
}

Conjectures claims_on_reached_states(const Term& claim, Laboratory& laboratory) {
  Terms calls = subterms({claim});
  std::erase_if(calls, [&](const Term& term) {
    return !term.is(Op::Call) || !starts_a_loop(term, laboratory.definitions);
  });
  // A look at an element is no loop, though it counts down to it.
  std::erase_if(calls, [&](const Term& call) { return is_access(call, laboratory); });
  const Terms all = calls;
  std::erase_if(calls, [&](const Term& call) {
    return std::ranges::any_of(all, [&](const Term& t) { return t != call && contains(call, t); });
  });
  if (calls.empty() || calls.size() > budget::most_loops) return {};
  Conjectures found;
  const auto consider = [&](const Terms& loops, bool in_step) {
    auto conjecture = Generalisation(claim, loops, in_step, laboratory).run();
    if (conjecture) found.push_back(std::move(*conjecture));
  };
  consider(calls, true);
  for (const Term& call : found.empty() ? calls : Terms()) consider({call}, false);
  return found;
}

}  // namespace mlverify::solver
