#include "chcgen/encode/descent.hpp"

#include <algorithm>

#include "chcgen/encode/runs.hpp"
#include "frontend/core/terms.hpp"
#include "frontend/reachable.hpp"
#include "solver/base/clauses/components.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

using core::FunctionId;
using Functions = std::set<FunctionId>;

/// Who calls whom, among the calls that must be shown to end.
class CallGraph {
 public:
  CallGraph(const core::Program& program, Functions skipped)
      : program_(program),
        skipped_(std::move(skipped)),
        callees_(program.functions.size()),
        component_(program.functions.size()) {
    for (FunctionId id = 0; id < callees_.size(); ++id) {
      for (const core::Call* call : calls_in(program.functions[id])) {
        if (has(*call)) callees_[id].push_back(call->function);
      }
    }
    components_ = solver::strongly_connected_components(callees_);
    for (std::size_t i = 0; i < components_.size(); ++i) {
      for (const FunctionId id : components_[i]) component_[id] = i;
    }
  }

  [[nodiscard]] bool has(const core::Call& call) const {
    return !skipped_.contains(call.function) && !program_.is_in_reference(call.location) &&
           !program_.is_in_reference(program_.functions[call.function].location);
  }

  [[nodiscard]] bool is_on_cycle(FunctionId caller, const core::Call& call) const {
    return has(call) && component_[caller] == component_[call.function];
  }

  /// Those that some entry leads to.
  [[nodiscard]] Functions recursive_functions() const {
    std::vector<FunctionId> starts;
    for (const core::Entry& entry : program_.entries) {
      if (!skipped_.contains(entry.function)) starts.push_back(entry.function);
    }
    Functions recursive;
    for (const FunctionId id :
         frontend::reachable(starts, [&](FunctionId caller) { return callees_[caller]; })) {
      for (const FunctionId callee : callees_[id]) {
        if (component_[callee] == component_[id]) recursive.insert(id);
      }
    }
    return recursive;
  }

  /// These functions, and all that lead to them.
  [[nodiscard]] Functions with_callers(Functions functions) const {
    const auto is_in = [&](FunctionId id) { return functions.contains(id); };
    for (const std::vector<FunctionId>& component : components_) {
      if (std::ranges::any_of(component, [&](FunctionId id) {
            return is_in(id) || std::ranges::any_of(callees_[id], is_in);
          }))
        functions.insert(component.begin(), component.end());
    }
    return functions;
  }

 private:
  const core::Program& program_;
  Functions skipped_;
  std::vector<std::vector<FunctionId>> callees_;
  std::vector<std::vector<FunctionId>> components_;  // callees first
  std::vector<std::size_t> component_;
};

/// Defines what the `followed` functions are Called with, and tells `on_call` of each path to a
/// call of one. The functions in `visited` have their clauses already.
template <typename OnCall>
void follow(const Runs& runs, const Question& question, const CallGraph& graph,
            const Functions& followed, Functions& visited, const OnCall& on_call) {
  if (question.skipped.contains(runs.start()) || !followed.contains(runs.start())) return;
  for (std::vector<FunctionId> pending{runs.start()}; !pending.empty();) {
    const FunctionId id = pending.back();
    pending.pop_back();
    const auto at_call = [&](const core::Call& call, const solver::Terms& arguments, Path path) {
      if (!graph.has(call) || !followed.contains(call.function)) return;
      if (visited.insert(call.function).second) pending.push_back(call.function);
      on_call(id, call, arguments, path);
      runs.add_call(id, call, arguments, std::move(path));
    };
    visit_paths(id, question, runs.draft, {at_call});
  }
}

}  // namespace

std::set<core::SiteId> recursion_sites(const core::Program& program) {
  std::set<core::SiteId> sites;
  if (!program.demands.total) return sites;
  for (const FunctionId id : CallGraph(program, {}).recursive_functions())
    sites.insert(program.recursion_site(id));
  if (has_cells(program)) sites.insert(program.other_recursion);  // resolving them adds functions
  return sites;
}

void add_descent_goals(const solver::Rankings& rankings, const Question& question, Draft& draft) {
  const core::Program& program = draft.program();
  const CallGraph graph(program, question.skipped);
  const auto ranking = [&](FunctionId id) {
    return rankings.contains(id) ? rankings.at(id) : solver::Ranking();
  };
  const auto without_descent = [&](FunctionId caller, const core::Call& call,
                                   const solver::Terms& arguments, Path path) {
    path.conditions.push_back(
        negation(descends(ranking(caller), path.parameters(program.functions[caller]),
                          ranking(call.function), arguments)));
    return path;
  };

  Functions in_context;
  for (const FunctionId id : graph.recursive_functions()) {
    const core::SiteId site = program.recursion_site(id);
    if (!question.failing.contains(site)) continue;
    if (ranking(id).needs_context) {
      in_context.insert(id);
      continue;
    }
    const auto at_call = [&](const core::Call& call, const solver::Terms& arguments, Path path) {
      if (!graph.is_on_cycle(id, call)) return;
      path.clause.body.clear();
      path.choices.clear();
      add_clause(without_descent(id, call, arguments, std::move(path)), std::nullopt, draft,
                 {.site = site, .has_no_run = true});
    };
    visit_paths(id, question, draft, {at_call});
  }

  const Functions followed = graph.with_callers(in_context);
  for (std::size_t entry = 0; entry < program.entries.size(); ++entry) {
    const Runs runs{entry, entry, draft};
    const auto on_call = [&](FunctionId id, const core::Call& call, const solver::Terms& arguments,
                             const Path& path) {
      if (in_context.contains(id) && graph.is_on_cycle(id, call))
        runs.add_goal(id, without_descent(id, call, arguments, path), program.recursion_site(id));
    };
    Functions visited;
    follow(runs, question, graph, followed, visited, on_call);
  }
}

std::vector<solver::PredicateId> add_call_graph(const Question& question, Draft& draft) {
  const CallGraph graph(draft.program(), question.skipped);
  const Functions followed = graph.with_callers(graph.recursive_functions());
  Functions visited;
  for (std::size_t entry = 0; entry < draft.program().entries.size(); ++entry)
    follow({entry, 0, draft}, question, graph, followed, visited, [](const auto&...) {});
  std::vector<solver::PredicateId> predicates;
  for (const FunctionId id : visited) predicates.push_back(draft.predicate({Role::Called, id}));
  return predicates;
}

}  // namespace mlverify::chcgen
