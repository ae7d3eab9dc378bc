// The calls in a claim are run, and the arguments of their recursive calls are the states that they
// reach. Several calls go in step, by the input that they share.
#include "solver/search/induct/guess/loops.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/search/induct/budgets.hpp"
#include "solver/search/induct/define/parameters.hpp"
#include "solver/search/induct/matching.hpp"

namespace mlverify::solver {
namespace {

/// Whether an atom's call is made, where a term chooses among its calls by `if`, `&&` or `||`.
bool is_made(const Term& atom, const Term& term, const Terms& arguments, Tester& tester) {
  if (is_output_of(atom, term)) return true;
  const auto makes_it = [&](const Term& part) { return is_made(atom, part, arguments, tester); };
  if (term.is(Op::Ite))
    return makes_it(term[0]) || makes_it(term[tester.is_true(term[0], arguments) ? 1 : 2]);
  const auto cuts_short = [&](const Term& part) {
    return (term.is(Op::And) || term.is(Op::Or)) && !has_application(part) &&
           tester.is_true(part, arguments) == term.is(Op::Or);
  };
  return std::ranges::none_of(term.arguments(), cuts_short) &&
         std::ranges::any_of(term.arguments(), makes_it);
}

bool is_made(const Term& atom, const Branch& branch, const Terms& arguments, Tester& tester) {
  const bool chooses =
      branch.results.size() == 1 && (branch.results[0].is(Op::Ite) ||
                                     branch.results[0].is(Op::And) || branch.results[0].is(Op::Or));
  return !chooses || is_made(atom, branch.results[0], arguments, tester);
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

/// New variables for an argument, one for each field if it is a record.
Term state_for(const Term& initial, bool variables_stay, Loops& loops) {
  if (variables_stay && initial.is(Op::Variable)) return initial;
  if (!initial.sort().is_record()) {
    loops.first.push_back(initial);
    return loops.states.emplace_back(variable(loops.first.size() - 1, initial.sort()));
  }
  const Constructor& constructor = *initial.sort().datatype->base;
  Terms fields;
  while (fields.size() < constructor.fields.size()) {
    const Term field = select(constructor, fields.size(), initial);
    fields.push_back(state_for(field, variables_stay && field.sort().is_recursive(), loops));
  }
  return construct(constructor, std::move(fields));
}

/// Sets the variables of a pattern. Those in `set` must keep their values.
bool set_to(const Term& pattern, const Term& value, Terms& row, std::vector<bool>& set) {
  if (pattern.is(Op::Variable)) {
    if (set[pattern.index()] && row[pattern.index()] != value) return false;
    set[pattern.index()] = true;
    row[pattern.index()] = value;
  }
  for (std::size_t i = 0;
       pattern.sort().is_record() && pattern.is(Op::Construct) && i < pattern.arguments().size();
       ++i) {
    if (!set_to(pattern[i], value[i], row, set)) return false;
  }
  return true;
}

/// Loops go in step by the value that they consume, which a tree may have in several places.
std::vector<Terms> unambiguous(std::vector<Terms> calls, const Term& loop,
                               const Definitions& definitions) {
  const std::vector<Role> roles = roles_in(loop, definitions);
  for (std::size_t i = 0; i < roles.size(); ++i) {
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

}  // namespace

Loops::Loops(const Term& claim, const Terms& first_calls, bool in_step,
             const Definitions& definitions)
    : claim(claim) {
  first = Terms(claim.variable_bound());
  for (const Term& unknown : variables_of(claim)) first[unknown.index()] = unknown;
  TermMap<Term> general;
  std::map<std::pair<PredicateId, Terms>, Terms> states_of;
  for (const Term& call : first_calls) {
    const std::vector<Role> roles = roles_in(call, definitions);
    // The results of one call share its state.
    const auto [shared, is_new] =
        states_of.try_emplace({call.predicate(), call.arguments()}, call.arguments());
    Terms& arguments = shared->second;
    for (std::size_t i = 0; is_new && i < roles.size(); ++i) {
      const bool stays = in_step && roles[i] == Role::Consumed;
      if (roles[i] != Role::Fixed) arguments[i] = state_for(call[i], stays, *this);
    }
    const Term& loop = calls.emplace_back(call.symbol(), arguments);
    const Definition& definition = definitions.at(call.predicate());
    general[call] = loop;
    general[holds({call.predicate(), definition.arguments_of(call)})] =
        holds({call.predicate(), definition.arguments_of(loop)});
  }
  for (const Term& fact : conjuncts(negation(claim))) {
    const Term image = replace(fact, general);
    image != fact ? denial.push_back(image) : given.push_back(fact);
  }
  // If the loops are only said to return, what follows from that is the rest of the claim.
  if (std::ranges::all_of(denial, is_definedness)) {
    denial.insert(denial.end(), given.begin(), given.end());
    given.clear();
  }
  for (std::size_t i = 0; i < first.size(); ++i) {
    if (first[i]) unknowns.push_back(variable(i, first[i].sort()));
  }
}

std::vector<Terms> states_from(const Loops& loops, const Terms& start, Laboratory& laboratory) {
  std::vector<std::pair<Terms, std::vector<bool>>> joined{{start, std::vector<bool>(start.size())}};
  for (const Term& loop : loops.calls) {
    decltype(joined) next;
    std::vector<Terms> calls = trace(loop, start, laboratory);
    if (loops.calls.size() > 1) calls = unambiguous(std::move(calls), loop, laboratory.definitions);
    for (const Terms& call : calls) {
      for (auto [row, set] : joined) {
        bool fits = next.size() < 2 * budget::longest_run;
        for (std::size_t i = 0; fits && i < call.size(); ++i)
          fits = set_to(loop[i], call[i], row, set);
        if (fits) next.emplace_back(std::move(row), std::move(set));
      }
    }
    joined = std::move(next);
  }
  std::vector<Terms> states;
  for (auto& [row, set] : joined) states.push_back(std::move(row));
  return states;
}

std::vector<Terms> reached_states(const Loops& loops, Laboratory& laboratory) {
  Tester& tester = laboratory.tester;
  std::vector<Terms> samples;
  for (const Terms& inputs :
       tester.examples(variables_of(loops.claim), loops.given, budget::observed_runs, true)) {
    Terms start;
    for (const Term& initial : loops.first)
      start.push_back(initial ? tester.evaluate(initial, inputs) : Term());
    if (std::ranges::count(start, Term()) > std::ranges::count(loops.first, Term())) continue;
    for (Terms& state : states_from(loops, start, laboratory)) {
      const Term fails = tester.evaluate(conjunction(loops.denial), state);
      if (fails && fails.is_true()) return {};
      if (fails && std::ranges::count(samples, state) == 0) samples.push_back(std::move(state));
    }
  }
  Random(0).shuffle(samples);
  samples.resize(std::min(samples.size(), budget::most_states));
  return samples;
}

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

}  // namespace mlverify::solver
