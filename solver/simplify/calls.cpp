#include "solver/simplify/calls.hpp"

#include <algorithm>
#include <map>

namespace mlverify::solver {
namespace {

class Reversal {
 public:
  Reversal(ClauseSystem& system, const Dependencies& graph, const std::vector<Mode>& modes)
      : system_(system), graph_(graph), modes_(modes) {}

  /// The body atom that the chain goes on through: the last recursive test.
  [[nodiscard]] std::optional<std::size_t> link_of(const Clause& clause) const {
    std::optional<std::size_t> link;
    for (std::size_t i = 0; i < clause.body.size(); ++i) {
      const PredicateId predicate = clause.body[i].predicate;
      if (!is_test(modes_[predicate])) continue;
      if (clause.head &&
          graph_.component_of[predicate] == graph_.component_of[clause.head->predicate]) {
        return i;
      }
      if (graph_.is_recursive(predicate)) link = i;
    }
    return link;
  }

  /// Turns one clause around. `asked` replaces its head; a goal has none.
  void reverse(Clause clause, const std::optional<Atom>& asked, std::size_t origin) {
    const std::optional<std::size_t> link = link_of(clause);
    clause.head.reset();
    if (link) {
      const Atom next = clause.body[*link];
      clause.body.erase(clause.body.begin() + static_cast<std::ptrdiff_t>(*link));
      clause.head = Atom{view_of(next.predicate, origin), next.arguments};
    } else {
      clause.origin = origin;
    }
    if (asked) clause.body.insert(clause.body.begin(), *asked);
    (link ? system_.clauses : goals).push_back(std::move(clause));
  }

  std::vector<Clause> goals;

 private:
  PredicateId view_of(PredicateId predicate, std::size_t origin) {
    const auto [place, is_new] = views_.try_emplace(predicate, system_.predicates.size());
    const PredicateId view = place->second;
    if (!is_new) return view;
    const Predicate asked = system_.predicates[predicate];
    system_.predicates.push_back(
        {asked.name + ".called", asked.parameters, asked.parameters.size(), predicate});
    for (const std::size_t index : graph_.clauses_of[predicate]) {
      const Clause clause = system_.clauses[index];
      reverse(clause, Atom{view, clause.head->arguments}, origin);
    }
    return view;
  }

  ClauseSystem& system_;
  const Dependencies& graph_;
  const std::vector<Mode>& modes_;
  std::map<PredicateId, PredicateId> views_;
};

}  // namespace

std::optional<CallView> add_call_view(ClauseSystem& system, const Clause& goal,
                                      const Dependencies& graph, const std::vector<Mode>& modes) {
  Reversal reversal(system, graph, modes);
  const std::optional<std::size_t> link = reversal.link_of(goal);
  if (!link) return std::nullopt;
  reversal.reverse(goal, std::nullopt, goal.origin);
  return CallView{goal.body[*link].predicate, std::move(reversal.goals)};
}

}  // namespace mlverify::solver
