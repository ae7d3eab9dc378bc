// The size-change principle: a recursion ends if every way around it that can repeat makes
// something smaller that cannot shrink for ever. That is the size of a datatype, an integer above a
// constant that a test has shown it to be above, or the distance of an integer from a bound above
// it.

#include "frontend/core/termination.hpp"

#include <algorithm>
#include <map>
#include <set>
#include <tuple>

#include "frontend/core/terms.hpp"

namespace mlverify::frontend::core {
namespace {

/// How a chain of calls changes the measures: first the parameters, then the room between each and
/// each ceiling.
struct Change {
  FunctionId from = 0;
  FunctionId to = 0;
  std::map<std::pair<std::size_t, std::size_t>, bool> arcs = {};  ///< Whether each is strict.

  bool operator<(const Change& other) const {
    return std::tie(from, to, arcs) < std::tie(other.from, other.to, other.arcs);
  }
};

Change compose(const Change& first, const Change& second) {
  Change both{first.from, second.to};
  for (const auto& [before, is_strict] : first.arcs) {
    for (const auto& [after, is_also_strict] : second.arcs) {
      if (before.second == after.first)
        both.arcs[{before.first, after.second}] |= is_strict || is_also_strict;
    }
  }
  return both;
}

/// What one path through a function knows of its variables.
struct Knowledge {
  std::map<VariableId, TermPtr> definitions = {};
  std::map<VariableId, VariableId> wholes = {};  ///< For a part of a parameter: that parameter.
  /// `left <= right`, less one if the flag is set.
  std::vector<std::tuple<TermPtr, TermPtr, bool>> orders = {};
};

class CallScan {
 public:
  CallScan(const Program& program, FunctionId id, std::set<Change>& changes)
      : id_(id), count_(program.functions[id].parameters.size()), changes_(changes) {
    scan(*program.functions[id].body, {});
  }

 private:
  static TermPtr resolved(TermPtr term, const Knowledge& known) {
    while (term->op == Operator::Variable && known.definitions.contains(term->number))
      term = known.definitions.at(term->number);
    return term;
  }

  [[nodiscard]] std::optional<VariableId> parameter(const TermPtr& term) const {
    const auto id = static_cast<VariableId>(term->number);
    return term->op == Operator::Variable && id < count_ ? std::optional(id) : std::nullopt;
  }

  static void learn(const TermPtr& condition, bool holds, Knowledge& known) {
    const TermPtr test = resolved(condition, known);
    if (test->op == Operator::Not) learn(test->operands[0], !holds, known);
    if (test->op == (holds ? Operator::And : Operator::Or)) {
      for (const TermPtr& operand : test->operands) learn(operand, holds, known);
    }
    if (test->op == Operator::Less || test->op == Operator::LessEqual) {
      known.orders.emplace_back(resolved(test->operands[holds ? 0 : 1], known),
                                resolved(test->operands[holds ? 1 : 0], known),
                                (test->op == Operator::Less) == holds);
    }
  }

  void add_step(const Term& argument, std::size_t position, const Call& call,
                const Knowledge& known, Change& change) const {
    const auto moved = parameter(resolved(argument.operands[0], known));
    const TermPtr step = resolved(argument.operands[1], known);
    if (!moved || step->op != Operator::Literal || step->number <= 0) return;
    for (const auto& [low, high, is_strict] : known.orders) {
      const bool has_floor = low->op == Operator::Literal && parameter(high) == moved;
      const bool is_positive = has_floor && low->number >= (is_strict ? 0 : 1);
      if ((argument.op == Operator::Subtract && has_floor) ||
          (argument.op == Operator::Divide && is_positive && step->number > 1))
        change.arcs[{*moved, position}] = true;
      if (argument.op != Operator::Add || call.function != id_ || parameter(low) != moved ||
          position != moved)
        continue;
      const auto ceiling = parameter(high);
      const bool stays =
          high->op == Operator::Literal ||
          (ceiling && parameter(resolved(call.arguments[*ceiling], known)) == ceiling);
      const std::size_t room = count_ * (1 + ceiling.value_or(count_)) + position;
      if (stays) change.arcs[{room, room}] = true;
    }
  }

  void add_call(const Call& call, const Knowledge& known) {
    Change change{id_, call.function};
    for (std::size_t i = 0; i < call.arguments.size(); ++i) {
      const TermPtr argument = resolved(call.arguments[i], known);
      if (const auto same = parameter(argument)) change.arcs.try_emplace({*same, i}, false);
      if (argument->op == Operator::Variable && known.wholes.contains(argument->number))
        change.arcs[{known.wholes.at(argument->number), i}] = true;
      if (argument->op >= Operator::Add && argument->op <= Operator::Divide)
        add_step(*argument, i, call, known, change);
    }
    changes_.insert(std::move(change));
  }

  void scan_arms(const Case& analysis, const Knowledge& known) {
    const TermPtr subject = resolved(analysis.subject, known);
    std::optional<VariableId> whole = parameter(subject);
    if (subject->op == Operator::Variable && known.wholes.contains(subject->number))
      whole = known.wholes.at(subject->number);
    for (const Arm& arm : analysis.arms) {
      Knowledge inside = known;
      for (const VariableId field : arm.fields) {
        if (whole) inside.wholes[field] = *whole;
      }
      scan(*arm.body, std::move(inside));
    }
    if (analysis.otherwise) scan(*analysis.otherwise, known);
  }

  void scan(const Expr& expr, Knowledge known) {
    // Shared branches make a body exponentially large as a tree. Giving up counts as a plain cycle.
    if (--room_ < 0) return static_cast<void>(changes_.insert({id_, id_}));
    if (const auto* call = std::get_if<Call>(&expr.node)) return add_call(*call, known);
    if (const auto* analysis = std::get_if<Case>(&expr.node)) return scan_arms(*analysis, known);
    if (const auto* choice = std::get_if<If>(&expr.node)) {
      Knowledge otherwise = known;
      learn(choice->condition, true, known);
      learn(choice->condition, false, otherwise);
      scan(*choice->then_branch, std::move(known));
      return scan(*choice->else_branch, std::move(otherwise));
    }
    if (const auto* let = std::get_if<Let>(&expr.node)) {
      for (const Binding& binding : let->bindings) {
        scan(*binding.value, known);
        if (const auto* plain = std::get_if<Return>(&binding.value->node))
          known.definitions[binding.variable] = plain->value;
      }
      return scan(*let->body, std::move(known));
    }
    for (const Expr* child : children_of(expr)) scan(*child, known);
  }

  FunctionId id_;
  std::size_t count_;
  std::set<Change>& changes_;
  int room_ = 100'000;
};

}  // namespace

std::optional<FunctionId> doubtful_recursion(const Expr& root, const Program& program) {
  constexpr std::size_t most_changes = 20'000;
  std::set<FunctionId> functions;
  for (const Call* call : only<Call>(reachable_from(root, program)))
    functions.insert(call->function);
  std::set<Change> calls;
  for (const FunctionId function : functions) CallScan(program, function, calls);
  std::set<Change> chains = calls;
  for (std::vector<Change> pending(calls.begin(), calls.end()); !pending.empty();) {
    const Change chain = std::move(pending.back());
    pending.pop_back();
    const auto shrinks = [](const auto& arc) {
      return arc.first.first == arc.first.second && arc.second;
    };
    if (chains.size() > most_changes ||
        (chain.from == chain.to && compose(chain, chain).arcs == chain.arcs &&
         std::ranges::none_of(chain.arcs, shrinks)))
      return chain.from;
    for (auto next = calls.lower_bound({chain.to}); next != calls.end() && next->from == chain.to;
         ++next) {
      if (Change longer = compose(chain, *next); chains.insert(longer).second)
        pending.push_back(std::move(longer));
    }
  }
  return std::nullopt;
}

}  // namespace mlverify::frontend::core
