// Rankings are found greedily, a level at a time: take any that no call raises, set aside the calls
// that lower it, and go on with the cycles that are left. At first a call must do so by its own
// conditions. If that fails, it is enough that it does so in all samples.

#include "solver/search/rank/guess.hpp"

#include <algorithm>

#include "solver/base/clauses/components.hpp"
#include "solver/base/logic/build.hpp"
#include "solver/base/logic/evaluate.hpp"
#include "solver/deduce/smt/theory.hpp"
#include "solver/search/rank/call_graph.hpp"
#include "solver/search/rank/candidates.hpp"
#include "solver/search/sample/values.hpp"

namespace mlverify::solver {
namespace {

using Functions = std::vector<PredicateId>;
using Edges = std::vector<const CallEdge*>;

enum class Change : std::uint8_t { MayRise, Stays, Falls };

struct Cycle {
  Functions functions;
  Edges edges;
};

/// The strongly connected components of these functions, callees first.
std::vector<Cycle> cycles_of(const Functions& functions, const Edges& edges) {
  const auto position = [&](PredicateId id) -> std::size_t {
    return std::ranges::find(functions, id) - functions.begin();
  };
  std::vector<std::vector<std::size_t>> graph(functions.size());
  for (const CallEdge* edge : edges)
    graph[position(*edge->caller)].push_back(position(edge->callee));
  std::vector<Cycle> cycles;
  for (const std::vector<std::size_t>& component : strongly_connected_components(graph)) {
    Cycle& cycle = cycles.emplace_back();
    for (const std::size_t member : component) cycle.functions.push_back(functions[member]);
    std::ranges::copy_if(edges, std::back_inserter(cycle.edges), [&](const CallEdge* edge) {
      return std::ranges::count(cycle.functions, *edge->caller) > 0 &&
             std::ranges::count(cycle.functions, edge->callee) > 0;
    });
  }
  return cycles;
}

std::int64_t largest_constant(const Edges& edges) {
  std::vector<std::int64_t> constants;
  for (const CallEdge* edge : edges) collect_constants(edge->path, constants);
  std::int64_t largest = 0;
  for (const std::int64_t constant : constants) largest = std::max(largest, std::abs(constant));
  return largest;
}

/// The search for the rankings of one recursion.
class Ranker {
 public:
  Ranker(const ClauseSystem& system, const Cycle& whole, Theory& theory, bool trusts_samples)
      : system_(system), theory_(theory), trusts_samples_(trusts_samples) {
    const std::int64_t bound = largest_constant(whole.edges);
    for (const PredicateId id : whole.functions) {
      candidates_[id] = candidate_levels(formal_parameters(system.predicates[id]), bound);
      rankings[id].needs_context = trusts_samples;
    }
  }

  /// Adds levels, and tells whether every call then descends.
  bool rank(const Cycle& cycle) {
    if (cycle.edges.empty()) return true;
    Choice choice;
    if (!choose(cycle, choice)) return false;
    for (const auto& [id, candidate] : choice)
      rankings[id].levels.push_back(candidates_[id][candidate]);
    Edges left = cycle.edges;
    std::erase_if(left,
                  [&](const CallEdge* edge) { return change(*edge, choice) == Change::Falls; });
    return rank_apart(cycle.functions, left);
  }

  /// The calls that are on no cycle lower a constant: the place of a function in their order.
  bool rank_apart(const Functions& functions, const Edges& edges) {
    const std::vector<Cycle> cycles = cycles_of(functions, edges);
    bool descends = true;
    for (std::size_t place = 0; place < cycles.size() && !edges.empty(); ++place) {
      for (const PredicateId id : cycles[place].functions) {
        if (cycles.size() > 1) rankings[id].levels.push_back({static_cast<std::int64_t>(place)});
      }
      descends = rank(cycles[place]) && descends;
    }
    return descends;
  }

  Rankings rankings;

 private:
  using Choice = std::map<PredicateId, std::size_t>;  // of a candidate

  /// Extends the choice to all functions, so that no call raises it and some call lowers it.
  bool choose(const Cycle& cycle, Choice& choice) {
    if (choice.size() == cycle.functions.size()) {
      return std::ranges::any_of(cycle.edges, [&](const CallEdge* edge) {
        return change(*edge, choice) == Change::Falls;
      });
    }
    const PredicateId next = next_function(cycle, choice);
    const auto is_fine = [&](const CallEdge* edge) {
      return !choice.contains(*edge->caller) || !choice.contains(edge->callee) ||
             change(*edge, choice) != Change::MayRise;
    };
    for (std::size_t candidate = 0; candidate < candidates_[next].size() && work_ > 0;
         ++candidate) {
      --work_;
      choice[next] = candidate;
      if (std::ranges::all_of(cycle.edges, is_fine) && choose(cycle, choice)) return true;
    }
    choice.erase(next);
    return false;
  }

  /// One that a chosen function calls, so that a wrong choice shows at once.
  static PredicateId next_function(const Cycle& cycle, const Choice& choice) {
    for (const CallEdge* edge : cycle.edges) {
      if (choice.contains(*edge->caller) && !choice.contains(edge->callee)) return edge->callee;
    }
    return *std::ranges::min_element(cycle.functions);
  }

  Change change(const CallEdge& edge, const Choice& choice) {
    const std::size_t from = choice.at(*edge.caller);
    const std::size_t to = choice.at(edge.callee);
    const auto [entry, is_new] = changes_.try_emplace({&edge, from, to});
    if (!is_new) return entry->second;
    const Level& before = candidates_[*edge.caller][from];
    const Level& after = candidates_[edge.callee][to];
    return entry->second = trusts_samples_ && !edge.samples.empty()
                               ? change_in_samples(edge, before, after)
                               : change_by_conditions(edge, before, after);
  }

  Change change_in_samples(const CallEdge& edge, const Level& from, const Level& to) {
    const auto [entry, is_new] = sampled_.try_emplace(&edge);
    for (std::size_t i = 0; is_new && i < edge.samples.size(); ++i) {
      const auto& [parameters, arguments] = edge.samples[i];
      entry->second.emplace_back(magnitudes_of(parameters), magnitudes_of(arguments));
    }
    Change worst = Change::Falls;
    for (const auto& [parameters, arguments] : entry->second) {
      const Term before = evaluate(value_of(from, parameters), {});
      const Term after = evaluate(value_of(to, arguments), {});
      if (!does_not_rise(before, after).is_true()) return Change::MayRise;
      if (!falls(before, after).is_true()) worst = Change::Stays;
    }
    return worst;
  }

  Change change_by_conditions(const CallEdge& edge, const Level& from, const Level& to) {
    const Terms parameters = formal_parameters(system_.predicates[*edge.caller]);
    const Term before = value_of(from, magnitudes_of(parameters));
    const Term after = value_of(to, magnitudes_of(edge.arguments));
    if (before != after && !follows(does_not_rise(before, after), edge)) return Change::MayRise;
    return follows(falls(before, after), edge) ? Change::Falls : Change::Stays;
  }

  bool follows(const Term& claim, const CallEdge& edge) {
    constexpr int rounds_of_laws = 4;
    constexpr int cost_of_query = 50;
    work_ -= cost_of_query;
    const Theory::Scope scope(theory_);
    theory_.assume(edge.path.constraint);
    theory_.assume(negation(claim));
    return theory_.check(rounds_of_laws) == Answer::Unsat;
  }

  const ClauseSystem& system_;
  Theory& theory_;
  bool trusts_samples_;
  std::map<PredicateId, std::vector<Level>> candidates_;
  std::map<std::tuple<const CallEdge*, std::size_t, std::size_t>, Change> changes_;
  std::map<const CallEdge*, std::vector<std::pair<Terms, Terms>>> sampled_;  // their magnitudes
  int work_ = 30'000;
};

}  // namespace

Rankings guess_rankings(const ClauseSystem& system, const std::vector<bool>& is_function,
                        std::uint64_t seed) {
  std::vector<CallEdge> edges = call_edges(system, is_function);
  Functions functions;
  for (PredicateId id = 0; id < is_function.size(); ++id) {
    if (is_function[id]) functions.push_back(id);
  }
  Edges calls;
  for (const CallEdge& edge : edges) {
    if (edge.caller) calls.push_back(&edge);
  }
  Theory theory;
  Rankings rankings;
  for (const PredicateId id : functions) rankings[id].needs_context = false;
  bool has_samples = false;
  for (Cycle& cycle : cycles_of(functions, calls)) {
    const auto attempt = [&](bool trusts_samples) {
      Ranker ranker(system, cycle, theory, trusts_samples);
      const bool descends = ranker.rank_apart(cycle.functions, cycle.edges);
      for (auto& [id, ranking] : ranker.rankings) rankings[id] = std::move(ranking);
      return descends;
    };
    if (attempt(false)) continue;
    if (!std::exchange(has_samples, true)) sample_calls(system, edges, seed);
    if (attempt(true)) continue;
    // A call that no sample makes may well be one that no run makes.
    if (std::erase_if(cycle.edges, [](const CallEdge* edge) { return edge->samples.empty(); }) > 0)
      attempt(true);
  }
  return rankings;
}

}  // namespace mlverify::solver
