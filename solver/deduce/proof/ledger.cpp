#include "solver/deduce/proof/ledger.hpp"

#include <algorithm>

#include "solver/base/clauses/components.hpp"
#include "solver/kernel/formulas.hpp"

namespace mlverify::solver {
namespace {

void collect_uses(const kernel::Refutation& refutation, std::set<TheoremId>& uses) {
  for (const kernel::Instance& instance : refutation.instances) {
    if (instance.rule == kernel::Rule::Lemma) uses.insert(instance.index);
  }
  for (const kernel::Case& inner : refutation.cases) collect_uses(inner.refutation, uses);
}

kernel::Instance for_kernel(const Instance& instance, const Theorems& theorems) {
  const Terms variables = kernel::ordered_variables(theorems[instance.theorem].statement);
  return {kernel::Rule::Lemma, instance.theorem, Renaming(instance.values)(variables)};
}

}  // namespace

Ledger::Ledger(const ClauseSystem& given, const Theorems& theorems, Outliner outliner,
               const std::shared_ptr<z3::context>& context, bool tidy)
    : theorems_(theorems),
      outliner_(std::move(outliner)),
      tidy_(tidy),
      solver_(kernel::make_z3_solver(context)),
      kernel_(given, *solver_),
      trimmer_(context) {}

bool Ledger::enter_goal(std::size_t clause, const Sketch& sketch) {
  const Term premise = kernel::premise_of(kernel_.axioms().system().clauses[clause]);
  const Draft goal = draft(premise, sketch, nullptr);
  if (!enter_all(goal.uses) || !submit(kernel::ProveGoal{clause, renumbered(goal.refutation)}))
    return false;
  roots_of_goals_.insert(goal.uses.begin(), goal.uses.end());
  return true;
}

bool Ledger::enter(TheoremId theorem) { return enter_all({theorem}); }

std::set<TheoremId> Ledger::used_by_goals() const {
  std::set<TheoremId> used;
  for (std::vector pending(roots_of_goals_.begin(), roots_of_goals_.end()); !pending.empty();) {
    const TheoremId id = pending.back();
    pending.pop_back();
    if (used.insert(id).second) std::ranges::copy(drafts_.at(id).uses, std::back_inserter(pending));
  }
  return used;
}

Ledger::Draft Ledger::draft(const Term& assumption, const Sketch& sketch, const Theorem* proving) {
  Draft result{work_out(assumption, sketch, proving)};
  trimmer_.trim(
      assumption, result.refutation,
      [&](const kernel::Instance& instance) { return formula_of(instance, proving); },
      [&](const kernel::Instance& instance) {
        return tidy_ && instance.rule == kernel::Rule::Lemma && theorems_[instance.index].lemma &&
               !needed_.contains(instance.index);
      });
  collect_uses(result.refutation, result.uses);
  return result;
}

kernel::Refutation Ledger::work_out(const Term& assumption, const Sketch& sketch,
                                    const Theorem* proving) {
  kernel::Refutation refutation;
  std::vector<kernel::Instance>& instances = refutation.instances;
  const std::size_t mark = laws_.mark();
  TermSet stated;
  const auto state = [&](const kernel::Instance& instance) {
    if (instance.rule == kernel::Rule::Law) return laws_.add(instance, instances);
    prepare_for(instance);
    const Term formula = formula_of(instance, proving);
    if (!stated.insert(formula).second) return;
    instances.push_back(instance);
    laws_.explain(formula, instances);
  };
  laws_.explain(assumption, instances);
  for (const Instance& instance : sketch.instances) state(for_kernel(instance, theorems_));
  std::ranges::for_each(sketch.axioms, state);
  for (const Term& term : sketch.terms) laws_.explain(term, instances);
  for (const Sketch::Case& inner : sketch.cases) laws_.explain(inner.assumption, instances);
  for (const Sketch::Case& inner : sketch.cases)
    refutation.cases.push_back(
        {inner.assumption, work_out(inner.assumption, inner.refutation, proving)});
  laws_.forget_since(mark);
  return refutation;
}

/// What the kernel will make of an instance, or something weaker.
Term Ledger::formula_of(const kernel::Instance& instance, const Theorem* proving) {
  if (instance.rule != kernel::Rule::Lemma) return kernel_.axioms().formula_of(instance);
  const Theorem& used = theorems_[instance.index];
  kernel::Substitution at(kernel::ordered_variables(used.statement), instance.values);
  if (proving == nullptr || !used.induction || used.induction != proving->induction)
    return at(used.statement);
  return kernel::implies(kernel::descends(at(used.measure), proving->measure), at(used.statement));
}

void Ledger::prepare_for(const kernel::Instance& axiom) {
  if (axiom.rule == kernel::Rule::Lemma) return;
  const ClauseSystem& known = kernel_.axioms().system();
  const auto is_undefined = [&] {
    return axiom.index >=
           (axiom.rule == kernel::Rule::Forwards ? known.clauses.size() : known.predicates.size());
  };
  while (is_undefined()) submit(theorems_.definitions.at(definitions_made_++));
  if (axiom.rule == kernel::Rule::Choice && with_outputs_.insert(axiom.index).second)
    submit(kernel::DeclareOutputs{axiom.index, theorems_.outputs.at(axiom.index)});
}

bool Ledger::enter_all(const std::set<TheoremId>& roots) {
  std::vector<TheoremId> fresh;
  const auto need = [&](TheoremId id) {
    if (needed_.insert(id).second) fresh.push_back(id);
  };
  std::ranges::for_each(roots, need);
  std::map<TheoremId, std::size_t> positions;
  for (std::size_t next = 0; next < fresh.size(); ++next) {
    const TheoremId id = fresh[next];
    positions[id] = next;
    const Sketch sketch = outliner_(id);
    const Theorem& theorem = theorems_[id];
    drafts_[id] = draft(kernel::no(theorem.statement), sketch, &theorem);
    std::ranges::for_each(drafts_[id].uses, need);
  }

  std::vector<std::vector<std::size_t>> uses(fresh.size());
  for (const auto& [id, position] : positions) {
    for (const TheoremId used : drafts_[id].uses) {
      if (positions.contains(used)) uses[position].push_back(positions[used]);
    }
  }
  for (std::vector<std::size_t>& group : strongly_connected_components(uses)) {
    for (std::size_t& member : group) member = fresh[member];
    if (!enter_together(group)) rejected_.insert(group.begin(), group.end());
  }
  return std::ranges::none_of(roots, [&](TheoremId id) { return rejected_.contains(id); });
}

bool Ledger::enter_together(const std::vector<TheoremId>& group) {
  for (const TheoremId id : group) {
    if (std::ranges::any_of(drafts_[id].uses, [&](TheoremId u) { return rejected_.contains(u); }))
      return false;
  }
  std::size_t number = kernel_.lemma_count();
  for (const TheoremId id : group) numbers_[id] = number++;
  kernel::ProveLemmas step;
  for (const TheoremId id : group) {
    const Theorem& theorem = theorems_[id];
    const bool is_recursive = group.size() > 1 || drafts_[id].uses.contains(id);
    step.claims.push_back({theorem.statement, is_recursive ? theorem.measure : Terms(),
                           renumbered(std::move(drafts_[id].refutation))});
  }
  return submit(std::move(step));
}

kernel::Refutation Ledger::renumbered(kernel::Refutation refutation) const {
  for (kernel::Instance& instance : refutation.instances) {
    if (instance.rule == kernel::Rule::Lemma) instance.index = numbers_.at(instance.index);
  }
  for (kernel::Case& inner : refutation.cases)
    inner.refutation = renumbered(std::move(inner.refutation));
  return refutation;
}

bool Ledger::submit(kernel::Step step) {
  try {
    kernel_.check(step);
  } catch (const kernel::Flaw& flaw) {
    ++rejections_;
    return false;
  }
  proof_.push_back(std::move(step));
  return true;
}

}  // namespace mlverify::solver
