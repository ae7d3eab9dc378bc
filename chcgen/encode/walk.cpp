#include "chcgen/encode/walk.hpp"

#include <algorithm>
#include <stdexcept>
#include <unordered_map>
#include <utility>

#include "chcgen/encode/join.hpp"
#include "chcgen/encode/liveness.hpp"
#include "solver/base/logic/build.hpp"

namespace mlverify::chcgen {
namespace {

using solver::Term;
using solver::Terms;

/// The paths through an expression and its tails. A tail that several branches share is walked
/// once, when all of them have got there.
struct Region {
  struct Meeting {
    std::size_t awaited = 0;
    Paths paths;
  };
  std::unordered_map<const core::Expr*, Meeting> meetings;
  Paths finished;

  void finish(Path path, Term value) {
    path.outcome = std::move(value);
    finished.push_back(std::move(path));
  }
};

/// A path that has raised. Its outcome is the exception, or null if no handler can look at it.
struct Raised {
  Path path;
  core::SiteId site = 0;
};

/// Whether a region only chooses between a few pure terms, so that it is a term itself. Lists and
/// trees are better served by a clause for each choice.
bool is_formula(const Exprs& region) {
  constexpr std::size_t most_nodes = 16;
  const core::TypeId type = region.front()->type;
  const auto is_pure = [](const core::Expr* expr) {
    return std::holds_alternative<core::If>(expr->node) ||
           std::holds_alternative<core::Return>(expr->node);
  };
  const bool is_scalar = type == core::int_type || type == core::bool_type ||
                         type == core::char_type || type == core::unit_type;
  return is_scalar && region.size() <= most_nodes && std::ranges::all_of(region, is_pure);
}

class Walk {
 public:
  Walk(core::FunctionId id, std::optional<std::size_t> entry, const Question& question,
       Draft& draft)
      : id_(id),
        function_(draft.program().functions[id]),
        entry_(entry),
        question_(question),
        draft_(draft),
        liveness_(function_) {}

  void visit(const PathVisitor& visitor) {
    visitor_ = &visitor;
    evaluate(*function_.body, {initial_path(function_, draft_)});
  }

  void run() {
    for (Path& path : evaluate(*function_.body, {initial_path(function_, draft_)})) {
      Term result = gives_result(function_) ? path.outcome : Term();
      if (!entry_) conclude(std::move(path), {Role::Returns, id_}, std::move(result));
    }
  }

 private:
  /// The paths on which the expression has a value. Those that raise go to `raise`.
  Paths evaluate(const core::Expr& root, Paths paths) {
    const Exprs nodes = region_of(root);
    if (is_formula(nodes)) {
      for (const core::Expr* node : nodes) liveness_.pass(*node);
      for (Path& path : paths) path.outcome = formula(root, path);
      return paths;
    }
    Region region;
    region.meetings[&root].awaited = 1;
    for (const core::Expr* node : nodes) {
      for (const core::Expr* tail : tails_of(*node)) ++region.meetings[tail].awaited;
    }
    arrive(root, std::move(paths), region);
    return std::move(region.finished);
  }

  Term formula(const core::Expr& expr, Path& path) {
    const auto* choice = std::get_if<core::If>(&expr.node);
    if (choice == nullptr) return value(std::get<core::Return>(expr.node).value, path);
    const Term condition = value(choice->condition, path);
    const Term then = formula(*choice->then_branch, path);
    return ite(condition, then, formula(*choice->else_branch, path));
  }

  void arrive(const core::Expr& expr, Paths paths, Region& region) {
    Region::Meeting& meeting = region.meetings[&expr];
    std::ranges::move(paths, std::back_inserter(meeting.paths));
    if (--meeting.awaited > 0) return;
    paths = std::move(meeting.paths);
    if (!std::holds_alternative<core::Return>(expr.node)) paths = joined(std::move(paths));
    liveness_.pass(expr);
    std::visit([&](const auto& node) { step(node, std::move(paths), region); }, expr.node);
  }

  void step(const core::Return& node, Paths paths, Region& region) {
    for (Path& path : paths) {
      Term result = value(node.value, path);
      region.finish(std::move(path), std::move(result));
    }
  }

  void step(const core::Let& node, Paths paths, Region& region) {
    for (const core::Binding& binding : node.bindings) {
      paths = evaluate(*binding.value, joined(std::move(paths)));
      for (Path& path : paths) bind(binding.variable, path.outcome, path);
    }
    arrive(*node.body, std::move(paths), region);
  }

  void step(const core::Call& node, Paths paths, Region& region) {
    const core::Function& callee = draft_.program().functions[node.function];
    for (Path& path : paths) {
      if (question_.skipped.contains(node.function)) {
        region.finish(std::move(path), unit());
        continue;
      }
      Terms arguments;
      for (const core::TermPtr& argument : node.arguments)
        arguments.push_back(value(argument, path));
      if (visitor_ != nullptr) visitor_->at_call(node, arguments, path);
      for (const core::SiteId site : callee.escaping_sites) {
        if (!is_stated_invariant(site, draft_.program()))
          call_that_raises({Role::Raises, node.function, site}, arguments, node, path);
      }
      for (const core::SiteId site : reachable_from(node.function)) {
        Path reaching = path;
        add_atom({Role::Reaches, node.function, site}, arguments, {}, reaching);
        conclude(std::move(reaching), {Role::Reaches, id_, site});
      }
      const Term result = path.fresh(draft_.sorts().of(callee.result));
      add_atom({Role::Returns, node.function}, std::move(arguments),
               gives_result(callee) ? result : Term(), path);
      add_outputs({Role::Returns, node.function}, node, path);
      region.finish(std::move(path), result);
    }
  }

  void step(const core::If& node, Paths paths, Region& region) {
    Paths taken;
    Paths not_taken;
    for (Path& path : paths) {
      const Term condition = value(node.condition, path);
      if (Path copy = path; copy.assume(condition)) taken.push_back(std::move(copy));
      if (path.assume(negation(condition))) not_taken.push_back(std::move(path));
    }
    arrive(*node.then_branch, std::move(taken), region);
    arrive(*node.else_branch, std::move(not_taken), region);
  }

  void step(const core::Case& node, Paths paths, Region& region) {
    for (Path& path : paths) path.outcome = path.known_shape(value(node.subject, path));
    for (const core::Arm& arm : node.arms) {
      const solver::Constructor& built =
          draft_.sorts().constructor(node.subject->type, arm.constructor);
      Paths matching;
      for (Path path : paths) {
        if (!path.take_apart(built)) continue;
        for (std::size_t i = 0; i < arm.fields.size(); ++i)
          bind(arm.fields[i], path.outcome[i], path);
        matching.push_back(std::move(path));
      }
      arrive(*arm.body, std::move(matching), region);
    }
    if (!node.otherwise) return;
    Paths others;
    for (Path& path : paths) {
      if (path.rule_out(node.arms)) others.push_back(std::move(path));
    }
    arrive(*node.otherwise, std::move(others), region);
  }

  void step(const core::Assert& node, Paths paths, Region& region) {
    for (Path& path : paths) {
      if (reachable_from(id_).contains(node.site)) conclude(path, {Role::Reaches, id_, node.site});
      const Term condition = value(node.condition, path);
      if (Path failing = path; failing.assume(negation(condition))) {
        raise_term({node.site, node.exception}, std::move(failing));
      }
      if (path.assume(condition)) region.finish(std::move(path), unit());
    }
  }

  void step(const core::Raise& node, Paths paths, Region& /*region*/) {
    for (Path& path : paths) raise_term(node, std::move(path));
  }

  void step(const core::Try& node, Paths paths, Region& region) {
    handlers_.emplace_back();
    paths = evaluate(*node.body, std::move(paths));
    std::vector<Raised> raised = std::move(handlers_.back());
    handlers_.pop_back();

    for (Path& path : paths) bind(node.value, path.outcome, path);
    arrive(*node.on_value, std::move(paths), region);
    Paths handled;
    for (auto& [path, site] : raised) {
      path.caught[node.exception] = site;
      bind(node.exception, path.outcome, path);
      handled.push_back(std::move(path));
    }
    arrive(*node.on_exception, std::move(handled), region);
  }

  void step(const core::Reraise& node, Paths paths, Region& /*region*/) {
    for (Path& path : paths) {
      const core::SiteId site = path.caught.at(node.exception);
      path.outcome = draft_.payload(site).is_inspected ? path.values.at(node.exception) : Term();
      raise(site, std::move(path));
    }
  }

  static void step(const core::Stop& /*node*/, const Paths& /*paths*/, Region& /*region*/) {}

  void step(const core::Choose& node, Paths paths, Region& region) {
    for (Path& path : paths) {
      const Term chosen = path.fresh(solver::Sort::integer());
      path.choices.push_back({path.clause.body.size(), chosen});
      if (node.bound) {
        path.conditions.push_back(less_equal(solver::number(0), chosen));
        path.conditions.push_back(less(chosen, value(node.bound, path)));
      }
      region.finish(std::move(path), chosen);
    }
  }

  static void step(const core::Access& /*node*/, const Paths& /*paths*/, Region& /*region*/) {
    throw std::logic_error("a cell was not resolved");
  }

  const solver::Constructor& exception_constructor(const Payload& payload) {
    return draft_.sorts().constructor(core::exception_type, *payload.constructor);
  }

  void call_that_raises(const Meaning& meaning, const Terms& arguments, const core::Call& call,
                        Path path) {
    const Payload& payload = draft_.payload(meaning.site);
    Term carried;
    path.outcome = {};
    if (payload.is_carried()) {
      carried = path.fresh(draft_.sorts().of(draft_.payload_type(meaning.site)));
      path.outcome =
          payload.is_field ? construct(exception_constructor(payload), {carried}) : carried;
    } else if (payload.is_inspected) {
      path.outcome = value(payload.constant, path);
    }
    add_atom(meaning, arguments, carried, path);
    add_outputs(meaning, call, path);
    raise(meaning.site, std::move(path));
  }

  void raise_term(const core::Raise& node, Path path) {
    path.outcome = draft_.payload(node.site).is_inspected ? value(node.exception, path) : Term();
    raise(node.site, std::move(path));
  }

  /// Hands a path to the innermost handler, or lets its exception escape from the function.
  void raise(core::SiteId site, Path path) {
    if (is_stated_invariant(site, draft_.program())) {
      if (visitor_ != nullptr && visitor_->at_broken_invariant)
        visitor_->at_broken_invariant(site, std::move(path));
      return;
    }
    if (!handlers_.empty()) return handlers_.back().push_back({std::move(path), site});
    if (visitor_ != nullptr || (entry_ && !question_.failing.contains(site))) return;
    const Payload& payload = draft_.payload(site);
    Term carried = payload.is_carried() ? path.outcome : Term();
    if (carried && payload.is_field) carried = select(exception_constructor(payload), 0, carried);
    conclude(std::move(path), {Role::Raises, id_, site}, std::move(carried));
  }

  void add_atom(const Meaning& meaning, Terms arguments, const Term& result, Path& path) {
    if (result) arguments.push_back(result);
    path.clause.body.push_back({draft_.predicate(meaning), std::move(arguments)});
  }

  /// Completes the last atom, and gives the caller's variables their new values.
  void add_outputs(const Meaning& meaning, const core::Call& call, Path& path) {
    for (const core::VariableId output :
         std::span(call.outputs).first(draft_.outputs(meaning).size())) {
      const Term given = path.fresh(draft_.sorts().of(function_.variables[output].type));
      path.clause.body.back().arguments.push_back(given);
      bind(output, given, path);
    }
  }

  void conclude(Path path, const Meaning& meaning, Term result = {}) {
    if (entry_)
      return add_clause(std::move(path), std::nullopt, draft_, {{}, *entry_, meaning.site});
    Terms arguments = path.parameters(function_);
    if (result) arguments.push_back(std::move(result));
    for (const core::VariableId output : draft_.outputs(meaning))
      arguments.push_back(path.values.at(output));
    add_clause(std::move(path), solver::Atom{draft_.predicate(meaning), std::move(arguments)},
               draft_);
  }

  /// The value is null for an exception that no handler looks at.
  void bind(core::VariableId variable, const Term& bound, Path& path) {
    liveness_.bind(variable);
    if (!bound) return;
    if (liveness_.live().contains(variable)) path.values[variable] = bound;
    if (!bound.is(solver::Op::Variable)) return;
    std::string& name = path.clause.variables[bound.index()].name;
    if (name.empty()) name = function_.variables[variable].name;
  }

  [[nodiscard]] const std::set<core::SiteId>& reachable_from(core::FunctionId function) const {
    static const std::set<core::SiteId> none;
    const auto sites = question_.reachable.find(function);
    return sites == question_.reachable.end() ? none : sites->second;
  }

  Term unit() { return default_value(draft_.sorts().of(core::unit_type)); }
  Term value(const core::TermPtr& term, Path& path) { return translate(*term, path, draft_); }
  Paths joined(Paths paths) {
    return join_if_needed(std::move(paths), liveness_.live(), id_, draft_);
  }

  core::FunctionId id_;
  const core::Function& function_;
  std::optional<std::size_t> entry_;
  const Question& question_;
  Draft& draft_;
  const PathVisitor* visitor_ = nullptr;
  Liveness liveness_;
  std::vector<std::vector<Raised>> handlers_;  // one for each `Try` whose body is being walked
};

}  // namespace

Encoding complete(Draft draft, const Question& question,
                  const std::vector<solver::PredicateId>& roots) {
  while (const auto function = draft.next_function())
    Walk(*function, std::nullopt, question, draft).run();
  return std::move(draft).finish(roots);
}

void visit_paths(core::FunctionId function, const Question& question, Draft& draft,
                 const PathVisitor& visitor) {
  Walk(function, std::nullopt, question, draft).visit(visitor);
}

bool is_stated_invariant(core::SiteId site, const core::Program& program) {
  return std::ranges::count(program.invariants, site, &core::StatedInvariant::site) > 0;
}

void add_entry(std::size_t entry, const Question& question, Draft& draft) {
  Walk(draft.program().entries[entry].function, entry, question, draft).run();
}

}  // namespace mlverify::chcgen
