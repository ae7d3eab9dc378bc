#include "solver/search/sample/machine.hpp"

#include <algorithm>
#include <utility>

#include "solver/base/logic/build.hpp"

namespace mlverify::solver {

constexpr std::size_t cells_searched_in_a_step = 16;

bool Machine::run(const Rule& query, const Terms& values, const RunPlan& plan,
                  ValueSource& source) {
  constraints_.undo({});
  filled_.clear();
  plan_ = &plan;
  source_ = &source;
  steps_ = 0;
  cut_short_ = false;
  const Ref frame = new_frame(query);
  uses_ = {{&query, frame, 0, 0}};
  for (Ref i = 0; i < values.size(); ++i) {
    const Ref value =
        values[i] ? store().from_term(values[i]) : store().unknown(query.variables[i]);
    if (value == Store::none) return false;
    store().initialise(frame + i, value);
  }
  return start(query, frame) && proceed(0, 0, plan.guesses);
}

Machine::Ref Machine::new_frame(const Rule& rule) {
  const auto frame = static_cast<Ref>(store().size());
  for (const Sort sort : rule.variables) store().unknown(sort);
  return frame;
}

bool Machine::proceed(std::size_t use, std::size_t position, std::size_t guesses) {
  while (position == uses_[use].rule->order.size()) {
    if (use == 0) {
      int tries = 60;
      if (label(tries) || solve_pending()) return true;
      cut_short_ = true;
      return false;
    }
    position = uses_[use].position + 1;
    use = uses_[use].parent;
  }
  const Use caller = uses_[use];
  const Atom& atom = caller.rule->body[caller.rule->order[position]];
  const std::vector<Rule>& rules = rules_[atom.predicate];
  const std::size_t first =
      plan_->growth && !rules.empty() ? source_->random().below(rules.size()) : 0;
  const bool grow_first = plan_->growth && source_->random().chance(*plan_->growth);
  for (std::size_t i = 0; i < 2 * rules.size(); ++i) {
    const Rule& rule = rules[(first + i) % rules.size()];
    if ((rule.recursive == grow_first) != (i < rules.size())) continue;
    steps_ += 1 + std::exchange(store().cells_searched, 0) / cells_searched_in_a_step;
    if (steps_ > plan_->steps) {
      cut_short_ = true;
      return false;
    }
    const Constraints::Mark mark = constraints_.mark();
    bool guessed = false;
    if (enter(rule, caller, atom, guessed)) {
      uses_.push_back({&rule, static_cast<Ref>(mark.store.cells), use, position});
      const bool costs = guessed && rule.recursive;
      if (costs && guesses == 0) {
        cut_short_ = true;
      } else if (proceed(uses_.size() - 1, 0, guesses - (costs ? 1 : 0))) {
        return true;
      }
      uses_.pop_back();
    }
    constraints_.undo(mark);
  }
  return false;
}

bool Machine::enter(const Rule& rule, const Use& caller, const Atom& atom, bool& guessed) {
  const Ref frame = new_frame(rule);
  const Mode& mode = modes_[atom.predicate];
  shaped_in_frame_ = false;
  bool has_input = false;
  for (std::size_t i = 0; i < rule.head.size(); ++i) {
    const Ref value = constraints_.build(atom.arguments[i], caller.frame);
    bool shaped = false;
    if (value == Store::none || !match(rule.head[i], frame, value, shaped)) return false;
    guessed = guessed || (shaped && !mode[i]);
    has_input = has_input || !mode[i];
  }
  const auto waiting = [&] { return constraints_.pending().size(); };
  const std::size_t waiting_before = waiting();
  if (!start(rule, frame)) return false;
  // An input number that is still unknown is shaped by the constraints on it.
  for (std::size_t i = 0; i < rule.head.size() && waiting() > waiting_before; ++i) {
    const Term& pattern = rule.head[i];
    guessed = guessed || (!mode[i] && pattern.is(Op::Variable) && pattern.sort().is_int() &&
                          store().is_unbound(store().resolve(frame + pattern.index())));
  }
  guessed = guessed || !has_input;
  return true;
}

bool Machine::start(const Rule& rule, Ref frame) {
  for (const Term& constraint : rule.constraints) {
    if (!constraints_.post(constraint, frame)) return false;
  }
  if (!constraints_.propagate()) return false;
  for (const Term& source : rule.sources) {
    const Ref cell = store().resolve(frame + source.index());
    if (!store().is_unbound(cell) || !source_->random().chance(plan_->seeding)) continue;
    cut_short_ = true;
    const Ref value = store().from_term(source_->value(source.sort()), plan_->shapes_only);
    if (!store().unify(cell, value) || !constraints_.propagate()) return false;
  }
  return true;
}

bool Machine::match(const Term& pattern, Ref frame, Ref value, bool& shaped) {
  value = store().resolve(value);
  if (pattern.is(Op::Variable)) {
    const Ref cell = frame + pattern.index();
    // A cell that was built into a pattern already may occur in the value.
    if (shaped_in_frame_ || !store().is_unbound(cell)) return store().unify(cell, value);
    store().initialise(cell, value);
    return true;
  }
  if (!pattern.is(Op::Construct) || store().is_unbound(value)) {
    shaped = shaped || store().is_unbound(value);
    shaped_in_frame_ = shaped_in_frame_ || !pattern.is_value();
    const Ref built = constraints_.build(pattern, frame);
    return built != Store::none && store().unify(value, built);
  }
  if (store()[value].constructor != &pattern.constructor()) return false;
  for (Ref i = 0; i < pattern.arguments().size(); ++i) {
    if (!match(pattern[i], frame, store()[value].target + i, shaped)) return false;
  }
  return true;
}

bool Machine::label(int& tries) {
  const auto blocker = constraints_.first_blocker();
  if (!blocker) return true;
  if (blocker->cell == Store::none) return false;
  const Sort sort = store()[blocker->cell].sort;
  Random& random = source_->random();
  const std::int64_t side = random.chance(50) ? 1 : -1;
  for (int attempt = 0; attempt < (sort.is_bool() ? 2 : 5) && --tries >= 0; ++attempt) {
    const Constraints::Mark mark = constraints_.mark();
    Ref value = 0;
    if (sort.is_bool()) {
      value = store().word(sort, (attempt == 0) == (side > 0) ? 1 : 0);
    } else if (!sort.is_int()) {
      value = store().from_term(source_->value(sort));
    } else if (blocker->boundary && attempt > 0) {
      const std::int64_t reach = attempt < 3 ? random.between(1, 3) : attempt - 3;
      value = store().word(sort, *blocker->boundary + (attempt == 2 ? -side : side) * reach);
    } else {
      value = store().word(sort, source_->integer());
    }
    if (store().unify(blocker->cell, value) && constraints_.propagate() && label(tries))
      return true;
    constraints_.undo(mark);
  }
  return false;
}

bool Machine::solve_pending() {
  if (!plan_->solve) return false;
  std::vector<Ref> cells;
  Terms unknowns;
  const auto name = [&](Ref cell) {
    const auto index = static_cast<std::size_t>(std::ranges::find(cells, cell) - cells.begin());
    if (index == cells.size()) {
      cells.push_back(cell);
      unknowns.push_back(variable(index, store()[cell].sort));
    }
    return unknowns[index];
  };
  Terms formulas;
  for (const auto& [formula, frame, done] : constraints_.pending()) {
    if (done) continue;
    Terms values(formula->variable_bound());
    for (const Term& used : variables_of(*formula)) {
      values[used.index()] = store().to_term(frame + used.index(), name);
    }
    formulas.push_back(substitute(*formula, values));
  }
  const Terms solution = plan_->solve(formulas, unknowns);
  if (solution.size() != cells.size() || !std::ranges::all_of(solution, &Term::operator bool))
    return false;
  for (std::size_t i = 0; i < cells.size(); ++i) filled_[cells[i]] = solution[i];
  return true;
}

Terms Machine::values_of(const Use& use) {
  const auto fill = [&](Ref cell) {
    Term& value = filled_[cell];
    const Sort sort = store()[cell].sort;
    if (!value) value = sort.is_int() ? number(source_->integer()) : source_->value(sort);
    return value;
  };
  Terms values;
  for (Ref i = 0; i < use.rule->variables.size(); ++i)
    values.push_back(store().to_term(use.frame + i, fill));
  return values;
}

Terms Machine::answer() { return values_of(uses_[0]); }

Derivation Machine::derivation() {
  const std::size_t last = uses_.size() - 1;
  Derivation result;
  for (std::size_t i = 0; i <= last; ++i) {
    const Use& use = uses_[last - i];
    result.steps.push_back(
        {use.rule->clause, values_of(use), std::vector<std::size_t>(use.rule->body.size())});
  }
  for (std::size_t i = 1; i <= last; ++i) {
    const Use& use = uses_[i];
    result.steps[last - use.parent].premises[uses_[use.parent].rule->order[use.position]] =
        last - i;
  }
  return result;
}

}  // namespace mlverify::solver
