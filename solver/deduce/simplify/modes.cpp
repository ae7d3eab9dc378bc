#include "solver/deduce/simplify/modes.hpp"

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/simplify/inline.hpp"
#include "solver/deduce/simplify/normalise.hpp"

namespace mlverify::solver {
namespace {

constexpr int repeat_cost = 2;  // a pattern that names a variable which has a value already
constexpr int unset_cost = 4;
constexpr int choice_cost = 8;  // inputs that do not determine the outputs

Terms arguments_with(const Terms& arguments, const Mode& mode, bool output) {
  Terms chosen;
  chosen.reserve(arguments.size());
  for (std::size_t i = 0; i < arguments.size(); ++i) {
    if ((mode.size() == arguments.size() ? mode[i] : true) == output)
      chosen.push_back(arguments[i]);
  }
  return chosen;
}

/// A result of such a sort is there to be tested.
bool is_enumeration(Sort sort) {
  const auto is_constant = [](const Constructor& one) { return one.fields.empty(); };
  return sort.is_data() ? std::ranges::all_of(sort.datatype->constructors, is_constant)
                        : sort.is_bool();
}

/// Follows which variables of a clause have values.
class Flow {
 public:
  explicit Flow(const Clause& clause)
      : set_(clause.variables.size()), constraints_(conjuncts(clause.constraint)) {}

  /// Matches a pattern against a value, and returns how much that tests of the value.
  int match(const Term& pattern) {
    if (pattern.is(Op::Variable)) {
      const bool was_set = set_[pattern.index()];
      set_[pattern.index()] = true;
      return was_set ? repeat_cost : 0;
    }
    if (pattern.is(Op::Add) && unset({pattern}).size() > 1) {  // it gives the last of them
      constraints_.push_back(equal(pattern, number(0)));
      return 0;
    }
    int cost = pattern.sort().is_record() || pattern.is(Op::Add) ? 0 : 1;
    if (pattern.is_value()) return cost;
    for (const Term& part : pattern.arguments()) {
      if (pattern.is(Op::Construct) || !part.is(Op::Number)) cost += match(part);
    }
    return cost;
  }

  Terms unset(const Terms& terms) {
    solve_equations();
    const auto is_set = [&](const Term& t) {
      return t.is_value() || (t.is(Op::Variable) && set_[t.index()]);
    };
    if (std::ranges::all_of(terms, is_set)) return {};
    Terms found = subterms(terms);
    std::erase_if(found, [&](const Term& t) { return !t.is(Op::Variable) || set_[t.index()]; });
    return found;
  }

 private:
  void solve_equations() {
    std::erase_if(constraints_, [&](const Term& constraint) {
      if (!constraint.is(Op::Equal)) return true;
      Terms unknowns = variables_of(constraint);
      std::erase_if(unknowns, [&](const Term& unknown) { return set_[unknown.index()]; });
      if (unknowns.size() == 1) set_[unknowns[0].index()] = true;
      return unknowns.size() <= 1;
    });
  }

  std::vector<bool> set_;
  Terms constraints_;
};

/// Whether a clause applies to all inputs that its head admits.
bool is_unconditional(const Clause& clause, const std::vector<Mode>& modes) {
  if (!clause.constraint.is_true()) return false;
  TermSet known;
  const std::function<bool(const Term&)> is_linear = [&](const Term& pattern) {
    return pattern.is(Op::Variable) ? known.insert(pattern).second
                                    : std::ranges::all_of(pattern.arguments(), is_linear);
  };
  const auto only_computes = [&](const Atom& atom) {
    const Terms outputs = outputs_of(atom.arguments, modes[atom.predicate]);
    return !outputs.empty() && std::ranges::all_of(outputs, [&](const Term& output) {
      return output.is(Op::Variable) && is_linear(output);
    });
  };
  return std::ranges::all_of(inputs_of(clause.head->arguments, modes[clause.head->predicate]),
                             is_linear) &&
         std::ranges::all_of(clause.body, only_computes);
}

/// Whether a clause counts an input away from a constant that the other one starts with.
bool counts_from(const Clause& clause, const Clause& other, const Mode& mode) {
  for (const Atom& atom : clause.body) {
    for (std::size_t i = 0; atom.predicate == clause.head->predicate && i < mode.size(); ++i) {
      if (mode[i] || !other.head->arguments[i].is(Op::Number)) continue;
      const Term step = clause.head->arguments[i] - atom.arguments[i];
      if (step.is(Op::Number) && step != number(0)) return true;
    }
  }
  return false;
}

/// Whether a clause seems to offer other outputs for inputs to which an unconditional one applies.
bool competes(const Clause& clause, const Clause& other, const std::vector<Mode>& modes) {
  const Mode& mode = modes[clause.head->predicate];
  const auto may_exclude = [&](const Atom& atom) { return is_test(modes[atom.predicate]); };
  if (&clause == &other || is_test(mode) || std::ranges::any_of(clause.body, may_exclude) ||
      counts_from(clause, other, mode) || counts_from(other, clause, mode))
    return false;
  Clause both{clause.variables, {}, {}};
  const Terms apart = substitute(other.head->arguments, import_variables(other, both));
  Terms inputs{clause.constraint};
  Terms outputs;
  for (std::size_t i = 0; i < mode.size(); ++i) {
    (mode[i] ? outputs : inputs).push_back(equal(clause.head->arguments[i], apart[i]));
  }
  inputs.push_back(negation(conjunction(outputs)));
  both.constraint = conjunction(inputs);
  return !both.constraint.is_false() && normalise(std::move(both));
}

bool recurs_on_the_same_inputs(const Clause& clause, const Mode& mode) {
  return !is_test(mode) && std::ranges::any_of(clause.body, [&](const Atom& atom) {
    return atom.predicate == clause.head->predicate &&
           inputs_of(atom.arguments, mode) == inputs_of(clause.head->arguments, mode);
  });
}

int cost_of(PredicateId predicate, const ClauseSystem& system, const Dependencies& graph,
            const std::vector<Mode>& modes) {
  const std::vector<std::size_t>& clauses = graph.clauses_of[predicate];
  const Mode& mode = modes[predicate];
  int cost = 0;
  bool has_choice = clauses.size() > 1 && std::ranges::count(mode, false) == 0 && !mode.empty();
  for (const std::size_t index : clauses) {
    const Clause& clause = system.clauses[index];
    cost += schedule(clause, modes).cost;
    has_choice =
        has_choice || recurs_on_the_same_inputs(clause, mode) ||
        (is_unconditional(clause, modes) && std::ranges::any_of(clauses, [&](std::size_t other) {
           return competes(system.clauses[other], clause, modes);
         }));
  }
  // Each further output saves a pattern in each clause, which must not make up for a choice.
  return cost + (has_choice ? choice_cost + static_cast<int>(clauses.size()) : 0);
}

/// Where a relation reads equally well in two ways, as addition does, the file's habit decides.
enum class Convention : std::uint8_t { ResultsLast, ResultsFirst };

/// Starts from no output, and adds the best one while that lowers the cost.
void choose_mode(PredicateId predicate, const ClauseSystem& system, const Dependencies& graph,
                 Convention convention, std::vector<Mode>& modes) {
  Mode& mode = modes[predicate];
  mode.assign(system.predicates[predicate].parameters.size(), false);
  int lowest = cost_of(predicate, system, graph, modes) + 1;  // a function is better than a test
  while (true) {
    std::optional<std::size_t> best;
    for (std::size_t k = 0; k < mode.size(); ++k) {
      const std::size_t i = convention == Convention::ResultsFirst ? k : mode.size() - 1 - k;
      if (mode[i]) continue;
      mode[i] = true;
      if (const int cost = cost_of(predicate, system, graph, modes); cost < lowest) {
        lowest = cost;
        best = i;
      }
      mode[i] = false;
    }
    if (!best) return;
    mode[*best] = true;
  }
}

std::vector<Mode> modes_by(Convention convention, const ClauseSystem& system,
                           const Dependencies& graph) {
  std::vector<Mode> modes(system.predicates.size());
  for (const Component& component : graph.components) {
    for (std::size_t round = 0; round < std::min<std::size_t>(component.predicates.size(), 3);
         ++round) {
      for (const PredicateId id : component.predicates) {
        const Predicate& predicate = system.predicates[id];
        if (!predicate.results) {
          choose_mode(id, system, graph, convention, modes);
          continue;
        }
        modes[id].assign(predicate.parameters.size() - *predicate.results, false);
        modes[id].resize(predicate.parameters.size(), true);
      }
    }
  }
  return modes;
}

}  // namespace

Terms inputs_of(const Terms& arguments, const Mode& mode) {
  return arguments_with(arguments, mode, false);
}

Terms outputs_of(const Terms& arguments, const Mode& mode) {
  return arguments_with(arguments, mode, true);
}

Terms with_outputs(Terms arguments, const Mode& mode, const Terms& outputs) {
  auto next = outputs.begin();
  for (std::size_t i = 0; i < mode.size(); ++i) {
    if (mode[i]) arguments[i] = *next++;
  }
  return arguments;
}

bool is_test(const Mode& mode) { return std::ranges::count(mode, true) == 0; }

Schedule schedule(const Clause& clause, const std::vector<Mode>& modes) {
  const auto inputs = [&](const Atom& atom) {
    return inputs_of(atom.arguments, modes[atom.predicate]);
  };
  const auto outputs = [&](const Atom& atom) {
    return outputs_of(atom.arguments, modes[atom.predicate]);
  };
  Schedule result;
  Flow flow(clause);
  if (clause.head) {
    for (const Term& pattern : inputs(*clause.head)) {
      result.cost += flow.match(pattern);
    }
  }
  std::vector<Terms> results;
  for (const Atom& atom : clause.body) results.push_back(subterms(outputs(atom)));
  std::vector<std::size_t> waiting(clause.body.size());
  for (std::size_t i = 0; i < waiting.size(); ++i) waiting[i] = i;
  while (!waiting.empty()) {
    // Best is an atom that is ready, a test before others; then one that waits for no other atom.
    const auto rank = [&](std::size_t index) {
      const Terms missing = flow.unset(inputs(clause.body[index]));
      const auto is_awaited = [&](std::size_t other) {
        return other != index &&
               std::ranges::find_first_of(missing, results[other]) != missing.end();
      };
      const bool test = is_test(modes[clause.body[index].predicate]);
      return std::tuple(!missing.empty() && std::ranges::any_of(waiting, is_awaited),
                        !missing.empty(), missing.empty() != test);
    };
    constexpr std::size_t horizon = 24;  // keeps very long bodies linear
    std::vector<decltype(rank(0))> ranks;
    for (std::size_t i = 0; i < std::min(horizon, waiting.size()); ++i)
      ranks.push_back(rank(waiting[i]));
    const auto next = waiting.begin() + (std::ranges::min_element(ranks) - ranks.begin());
    const Atom& atom = clause.body[*next];
    for (const Term& source : flow.unset(inputs(atom))) {
      result.sources.push_back(source);
      result.cost += unset_cost + flow.match(source);
    }
    const bool has_mode = modes[atom.predicate].size() == atom.arguments.size();
    for (const Term& pattern : outputs(atom)) {
      const int cost = flow.match(pattern);
      if (has_mode && !is_enumeration(pattern.sort())) result.cost += cost;
    }
    result.order.push_back(*next);
    waiting.erase(next);
  }
  if (clause.head)
    result.cost += unset_cost * static_cast<int>(flow.unset(outputs(*clause.head)).size());
  return result;
}

std::vector<Mode> infer_modes(const ClauseSystem& system, const Dependencies& graph) {
  std::vector<Mode> last = modes_by(Convention::ResultsLast, system, graph);
  if (std::ranges::all_of(system.predicates, [](const Predicate& p) { return bool(p.results); }))
    return last;
  std::vector<Mode> first = modes_by(Convention::ResultsFirst, system, graph);
  // The predicates that read in one way only vote for it, and so do the clauses that run well.
  int saving = 0;
  for (PredicateId id = 0; id < last.size(); ++id) {
    if (last[id] == first[id] && !last[id].empty())
      saving += static_cast<int>(last[id].front()) - static_cast<int>(last[id].back());
  }
  for (const Clause& clause : system.clauses)
    saving += schedule(clause, last).cost - schedule(clause, first).cost;
  return saving > 0 ? first : last;
}

}  // namespace mlverify::solver
