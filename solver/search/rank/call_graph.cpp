#include "solver/search/rank/call_graph.hpp"

#include <algorithm>
#include <array>
#include <deque>
#include <map>

#include "solver/base/logic/evaluate.hpp"
#include "solver/search/sample/machine.hpp"

namespace mlverify::solver {
namespace {

constexpr std::size_t runs = 120;
constexpr std::size_t visits_in_a_run = 6;  // of one function
constexpr std::size_t most_steps = 1'000'000;
constexpr std::array<std::size_t, 4> scales{2, 3, 5, 8};

class CallSampler {
 public:
  CallSampler(const ClauseSystem& system, std::vector<CallEdge>& edges, std::uint64_t seed)
      : edges_(edges),
        graph_(system),
        modes_(infer_modes(system, graph_)),
        rules_(make_rules(system, graph_, modes_)),
        machine_(rules_, modes_),
        random_(seed) {
    for (const CallEdge& edge : edges) {
      queries_.push_back(make_rule(edge.path, modes_));
      collect_constants(edge.path, constants_);
    }
  }

  void run() {
    for (std::size_t count = 0; count < runs && steps_ < most_steps; ++count) {
      ValueSource values(random_, random_.pick(scales), constants_);
      std::map<PredicateId, std::size_t> visits;
      for (follow_edges(std::nullopt, {}, values); !pending_.empty(); pending_.pop_front()) {
        const Atom& call = pending_.front();
        if (++visits[call.predicate] <= visits_in_a_run)
          follow_edges(call.predicate, call.arguments, values);
      }
    }
  }

 private:
  void follow_edges(std::optional<PredicateId> caller, const Terms& given, ValueSource& values) {
    for (std::size_t i = 0; i < edges_.size(); ++i) {
      CallEdge& edge = edges_[i];
      if (edge.caller != caller) continue;
      const RunPlan plan{.guesses = 8, .seeding = random_.chance(75) ? 100U : 0U};
      const bool is_taken = machine_.run(queries_[i], given, plan, values);
      steps_ += machine_.steps_taken();
      if (!is_taken) continue;
      const Terms answer = machine_.answer();
      Terms arguments;
      for (const Term& argument : edge.arguments) arguments.push_back(evaluate(argument, answer));
      if (std::ranges::count(arguments, Term()) > 0) continue;
      if (caller) edge.samples.emplace_back(given, arguments);
      pending_.push_back({edge.callee, std::move(arguments)});
    }
  }

  std::vector<CallEdge>& edges_;
  Dependencies graph_;
  std::vector<Mode> modes_;
  Rules rules_;
  Machine machine_;
  Random random_;
  std::vector<Rule> queries_;  // by edge
  std::vector<std::int64_t> constants_;
  std::deque<Atom> pending_;
  std::size_t steps_ = 0;
};

}  // namespace

std::vector<CallEdge> call_edges(const ClauseSystem& system, const std::vector<bool>& is_function) {
  std::vector<CallEdge> edges;
  for (const Clause& clause : system.clauses) {
    if (!clause.head || !is_function[clause.head->predicate]) continue;
    CallEdge& edge = edges.emplace_back(
        CallEdge{std::nullopt, clause.head->predicate, clause, clause.head->arguments});
    edge.path.head.reset();
    if (clause.body.empty() || !is_function[clause.body[0].predicate]) continue;
    edge.caller = clause.body[0].predicate;
    edge.path.body.erase(edge.path.body.begin());
  }
  return edges;
}

void sample_calls(const ClauseSystem& system, std::vector<CallEdge>& edges, std::uint64_t seed) {
  CallSampler(system, edges, seed).run();
}

}  // namespace mlverify::solver
