#include "solver/deduce/simplify/calls.hpp"

#include <algorithm>
#include <map>

#include "solver/kernel/axioms.hpp"
#include "solver/kernel/formulas.hpp"

namespace mlverify::solver {
namespace {

class Reversal {
 public:
  Reversal(const DerivedSystem& system, const Dependencies& graph, const std::vector<Mode>& modes,
           Theorems& theorems)
      : system_(system), graph_(graph), modes_(modes), theorems_(theorems) {}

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

  /// Turns one clause around. `asked` replaces its head; a goal has none. The sketch shows, over
  /// the clause's variables, that its body cannot hold along with `asked`.
  Sketch reverse(Clause clause, const std::optional<Atom>& asked) {
    const std::optional<std::size_t> link = link_of(clause);
    const Terms own = kernel::variables_of(clause);
    Sketch sketch;
    clause.head.reset();
    if (link) {
      const Atom next = clause.body[*link];
      const View& view = view_of(next.predicate);
      clause.body.erase(clause.body.begin() + static_cast<std::ptrdiff_t>(*link));
      clause.head = Atom{view.predicate, next.arguments};
      sketch = {{{view.exclusion, next.arguments}},
                {{kernel::Rule::Forwards, system_.kernel_clauses + added.clauses.size(), own}}};
    }
    if (asked) clause.body.insert(clause.body.begin(), *asked);
    if (!link) sketch.instances = {{awaited.emplace_back(state_goal(clause, theorems_)), own}};
    (link ? added.clauses : goals).push_back(std::move(clause));
    return sketch;
  }

  kernel::DefinePredicates added;
  std::vector<Clause> goals;
  std::vector<TheoremId> awaited;

 private:
  struct View {
    PredicateId predicate = 0;
    TheoremId exclusion = 0;  // what is asked for does not hold; by induction on its derivation
  };

  const View& view_of(PredicateId predicate) {
    if (const auto known = views_.find(predicate); known != views_.end()) return known->second;
    const Ways& ways = system_.ways[predicate];
    const PredicateId id = system_.predicates.size() + added.predicates.size();
    const TheoremId exclusion = theorems_.add(
        {.statement = kernel::implies(holds({id, ways.parameters}), kernel::no(ways.premise)),
         .measure = {ways.depth}});
    if (!induction_) induction_ = exclusion;
    theorems_[exclusion].induction = induction_;
    const View& view = views_[predicate] = {id, exclusion};
    const Predicate& asked = system_.predicates[predicate];
    added.predicates.push_back(
        {asked.name + ".called", asked.parameters, asked.parameters.size(), predicate});

    Sketch sketch = ways.at(ways.parameters);
    for (const std::size_t index : graph_.clauses_of[predicate]) {
      const Clause& clause = system_.clauses[index];
      sketch.add(
          Renaming(clause.pedigree->sources)(reverse(clause, Atom{id, clause.head->arguments})));
    }
    theorems_[exclusion].sketch = std::move(sketch);
    return view;
  }

  const DerivedSystem& system_;
  const Dependencies& graph_;
  const std::vector<Mode>& modes_;
  Theorems& theorems_;
  std::map<PredicateId, View> views_;
  std::optional<TheoremId> induction_;
};

}  // namespace

std::optional<CallView> add_call_view(DerivedSystem& system, const Clause& goal,
                                      const Dependencies& graph, const std::vector<Mode>& modes,
                                      Theorems& theorems) {
  Reversal reversal(system, graph, modes, theorems);
  const std::optional<std::size_t> link = reversal.link_of(goal);
  if (!link) return std::nullopt;
  const TheoremId refutation = state_goal(goal, theorems);
  theorems[refutation].sketch = reversal.reverse(goal, std::nullopt);
  define(std::move(reversal.added), system, theorems);
  return CallView{goal.body[*link].predicate, std::move(reversal.goals),
                  std::move(reversal.awaited), refutation};
}

TheoremId state_goal(const Clause& goal, Theorems& theorems) {
  return theorems.add({.statement = kernel::no(kernel::premise_of(goal))});
}

}  // namespace mlverify::solver
