#include "chcgen/encode/rounds.hpp"

#include <algorithm>

#include "chcgen/encode/walk.hpp"
#include "frontend/core/terms.hpp"
#include "frontend/reachable.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

using core::FunctionId;
using core::VariableId;

bool is_bound_again(const core::Function& function, const std::string& name) {
  const auto has_name = [&](VariableId id) {
    return function.variables[id].name == name && id >= function.parameters.size();
  };
  const auto lets_it = [&](const core::Let* let) {
    return std::ranges::any_of(let->bindings, has_name, &core::Binding::variable);
  };
  const auto matches_it = [&](const core::Case* analysis) {
    return std::ranges::any_of(analysis->arms, [&](const core::Arm& arm) {
      return std::ranges::any_of(arm.fields, has_name);
    });
  };
  const core::Exprs body = nodes_of(*function.body);
  return std::ranges::any_of(core::only<core::Let>(body), lets_it) ||
         std::ranges::any_of(core::only<core::Case>(body), matches_it);
}

/// One loop where one function starts it.
struct Start {
  FunctionId caller = 0;
  FunctionId loop = 0;
  std::vector<const core::Call*> calls{};
  std::vector<VariableId> context{};  // the parameters of the caller that the predicate has
  std::vector<VariableId> state{};    // those of the loop, the unchanging ones first
};

class RoundsEncoder {
 public:
  explicit RoundsEncoder(const core::Program& source)
      : draft_(source), program_(draft_.program()) {}

  Rounds run() && {
    constexpr std::size_t most_loops = 24;
    find_starts();
    starts_.resize(std::min(starts_.size(), most_loops));
    std::vector<solver::PredicateId> roots;
    for (Start& start : starts_) roots.push_back(declare(start));
    for (std::size_t i = 0; i < starts_.size(); ++i) define(i);
    // They were the first to be declared, so they keep their numbers.
    return {complete(std::move(draft_), {}, roots), std::move(loops_)};
  }

 private:
  void find_starts() {
    std::vector<FunctionId> roots;
    for (const core::Entry& entry : program_.entries) roots.push_back(entry.function);
    roots.insert(roots.end(), program_.surveyed.begin(), program_.surveyed.end());
    frontend::reachable(roots, [&](FunctionId caller) {
      std::map<FunctionId, std::vector<const core::Call*>> calls;
      for (const core::Call* call : calls_in(program_.functions[caller]))
        calls[call->function].push_back(call);
      std::vector<FunctionId> callees;
      for (const auto& [callee, places] : calls) {
        callees.push_back(callee);
        if (callee != caller && program_.functions[callee].is_loop)
          starts_.push_back({caller, callee, places});
      }
      return callees;
    });
  }

  /// Whether the loop has this parameter of its caller as one of its own, and leaves it alone.
  [[nodiscard]] bool is_passed_on(VariableId parameter, const Start& start) const {
    if (changes(program_.functions[start.caller], parameter) &&
        program_.functions[start.caller].parameters[parameter].expression)
      return false;
    return std::ranges::any_of(start.state, [&](VariableId own) {
      return !changes(program_.functions[start.loop], own) &&
             std::ranges::all_of(start.calls, [&](const core::Call* call) {
               const core::Term& argument = *call->arguments[own];
               return argument.op == core::Operator::Variable &&
                      static_cast<VariableId>(argument.number) == parameter;
             });
    });
  }

  [[nodiscard]] bool is_telling(const core::Function& function, VariableId id) const {
    const core::TypeKind kind = program_.types[function.variables[id].type].kind;
    return function.variables[id].type != core::unit_type && kind != core::TypeKind::Closure &&
           kind != core::TypeKind::Table && !column_of(function, id).text.empty();
  }

  solver::PredicateId declare(Start& start) {
    const core::Function& caller = program_.functions[start.caller];
    const core::Function& loop = program_.functions[start.loop];
    for (VariableId id = 0; id < loop.parameters.size(); ++id) start.state.push_back(id);
    const auto fixed_end = std::stable_partition(start.state.begin(), start.state.end(),
                                                 [&](VariableId id) { return !changes(loop, id); });
    const auto changing = static_cast<std::size_t>(start.state.end() - fixed_end);
    // An entry's parameters are not in the source, and are plain data where its arguments have
    // cells.
    const bool is_entry =
        std::ranges::count(program_.entries, start.caller, &core::Entry::function) > 0;
    for (VariableId id = 0; !is_entry && id < caller.parameters.size(); ++id) {
      // An outer loop's made-up names would be taken for this one's.
      const std::string& name = caller.parameters[id].name.name;
      if (name == core::last_count || name == core::unnamed_counter) continue;
      if (is_telling(caller, id) && !is_passed_on(id, start)) start.context.push_back(id);
    }

    LoopStates& states = loops_.emplace_back(LoopStates{loop.location});
    solver::Predicate predicate{"rounds", {}, changing};
    for (const VariableId id : start.context) {
      Column& column = states.columns.emplace_back(column_of(caller, id));
      const core::Parameter& parameter = caller.parameters[id];
      column.may_have_changed = parameter.expression && changes(caller, id);
      column.is_hidden = is_bound_again(caller, parameter.name.name) ||
                         (!loop.parameters.back().captured &&
                          loop.parameters.back().name.name == parameter.name.name);
      predicate.parameters.push_back(draft_.sorts().of(caller.variables[id].type));
    }
    for (const VariableId id : start.state) {
      states.columns.push_back(is_telling(loop, id) ? column_of(loop, id) : Column());
      predicate.parameters.push_back(draft_.sorts().of(loop.variables[id].type));
    }
    states.fixed = states.columns.size() - changing;
    return states.predicate = draft_.declare(std::move(predicate), {});
  }

  static solver::Terms selected(const solver::Terms& terms,
                                const std::vector<VariableId>& positions) {
    solver::Terms chosen;
    for (const VariableId position : positions) chosen.push_back(terms[position]);
    return chosen;
  }

  [[nodiscard]] solver::Atom atom(std::size_t index, solver::Terms context,
                                  const solver::Terms& state) const {
    for (const solver::Term& part : selected(state, starts_[index].state)) context.push_back(part);
    return {loops_[index].predicate, std::move(context)};
  }

  /// Says that a path through a loop starts in one of its states, and gives the context of that.
  solver::Terms start_in_state(std::size_t index, Path& path) {
    const Start& start = starts_[index];
    solver::Terms context;
    for (const VariableId id : start.context) {
      const core::Variable& variable = program_.functions[start.caller].variables[id];
      context.push_back(
          add_variable(path.clause, {variable.name, draft_.sorts().of(variable.type)}));
    }
    path.clause.body.insert(path.clause.body.begin(),
                            atom(index, context, path.parameters(program_.functions[start.loop])));
    return context;
  }

  void define(std::size_t index) {
    const Start& start = starts_[index];
    const auto add_first = [&](const core::Call& call, const solver::Terms& arguments, Path path) {
      if (call.function != start.loop) return;
      if (std::ranges::count(starts_, start.caller, &Start::loop) == 1)
        start_in_state(std::ranges::find(starts_, start.caller, &Start::loop) - starts_.begin(),
                       path);
      const solver::Atom first =
          atom(index, selected(path.parameters(program_.functions[start.caller]), start.context),
               arguments);
      add_clause(std::move(path), first, draft_);
    };
    const auto add_next = [&](const core::Call& call, const solver::Terms& arguments, Path path) {
      if (call.function != start.loop) return;
      const solver::Atom next = atom(index, start_in_state(index, path), arguments);
      add_clause(std::move(path), next, draft_);
    };
    visit_paths(start.caller, {}, draft_, {add_first});
    visit_paths(start.loop, {}, draft_, {add_next});
  }

  Draft draft_;
  const core::Program& program_;
  std::vector<Start> starts_;
  std::vector<LoopStates> loops_;
};

}  // namespace

bool changes(const core::Function& function, core::VariableId parameter) {
  return std::ranges::count(function.outputs, parameter) > 0 ||
         (function.is_loop && !function.parameters[parameter].captured);
}

Column column_of(const core::Function& function, core::VariableId id) {
  const core::Parameter& parameter = function.parameters[id];
  const bool is_nameless = !parameter.name.components.empty();
  return {parameter.expression.value_or(is_nameless ? "" : parameter.name.name),
          function.variables[id].type == core::char_type};
}

bool has_loops(const core::Program& program) {
  return std::ranges::any_of(program.functions, &core::Function::is_loop);
}

Rounds encode_rounds(const core::Program& program) { return RoundsEncoder(program).run(); }

}  // namespace mlverify::chcgen
