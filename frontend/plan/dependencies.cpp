#include "frontend/plan/dependencies.hpp"

#include <algorithm>

#include "frontend/limits.hpp"

namespace mlverify::frontend::plan {
namespace {

using types::Expr;

/// Tells whether `facts` gained anything.
bool absorb(Facts& facts, const Facts& used) {
  const bool gains =
      (used.obstacle && !facts.obstacle) || (used.reaches_assertion && !facts.reaches_assertion) ||
      (used.makes_choices && !facts.makes_choices) || (used.allocates && !facts.allocates) ||
      (used.names_limits && !facts.names_limits) || (used.is_per_run && !facts.is_per_run);
  if (!facts.obstacle) facts.obstacle = used.obstacle;
  facts.reaches_assertion |= used.reaches_assertion;
  facts.makes_choices |= used.makes_choices;
  facts.allocates |= used.allocates;
  facts.names_limits |= used.names_limits;
  facts.is_per_run |= used.is_per_run;
  return gains;
}

bool is_limit(const Expr& expr) {
  if (!expr.location.in_user_code()) return false;
  if (expr.kind == Expr::Kind::Number) return std::abs(expr.number) >= limits::max_int;
  return expr.binder != nullptr && !expr.binder->library.empty() &&
         (expr.binder->name == "max_int" || expr.binder->name == "min_int");
}

void note_unsupported(const types::Pattern& pattern, Facts& facts) {
  if (pattern.kind == types::Pattern::Kind::Unsupported && !facts.obstacle) {
    facts.obstacle = outside_subset(pattern.location, pattern.text);
  }
  for (const types::Pattern* part : pattern.parts) note_unsupported(*part, facts);
}

}  // namespace

Dependencies::Dependencies(const std::vector<const types::Definition*>& phrases) {
  for (const types::Definition* definition : phrases) analyse(*definition);
}

bool Dependencies::names_limits(const Expr& expr) const {
  bool found = false;
  types::for_each_descendant(expr, [&](const Expr& part) {
    found |= is_limit(part);
    if (part.binder == nullptr || part.binder->definition == nullptr) return;
    const auto used = facts_.find(&clause_of(*part.binder));
    found |= used != facts_.end() && used->second.names_limits;
  });
  return found;
}

Facts Dependencies::scan(const types::Clause& user, const types::Definition& within,
                         std::vector<const types::Clause*>& siblings) {
  Facts facts;
  types::for_each_descendant(*user.value, [&](const Expr& expr) {
    if (expr.kind == Expr::Kind::Unsupported && !facts.obstacle) {
      facts.obstacle = outside_subset(expr.location, expr.text);
    }
    for (const types::Case& arm : expr.cases) note_unsupported(*arm.pattern, facts);
    for (const types::Case& arm : expr.handlers) note_unsupported(*arm.pattern, facts);
    if (expr.definition != nullptr) {
      for (const auto& clause : expr.definition->clauses) note_unsupported(*clause.pattern, facts);
    }
    facts.reaches_assertion |= expr.is_assertion();
    facts.allocates |= types::allocates(expr);
    facts.names_limits |= is_limit(expr);
    if (expr.binder == nullptr) return;
    facts.makes_choices |= expr.binder->primitive == types::Primitive::Choose ||
                           expr.binder->primitive == types::Primitive::ChooseBelow;
    if (!expr.binder->is_top_level()) return;
    const types::Definition* definition = expr.binder->definition;
    const types::Clause* clause = &clause_of(*expr.binder);
    if (definition == &within) return siblings.push_back(clause);
    if (!user.is_lemma) used_.insert(expr.binder);
    if (!facts_.contains(clause)) analyse(*definition);  // Of the library.
    absorb(facts, facts_.at(clause));
  });
  return facts;
}

void Dependencies::analyse(const types::Definition& definition) {
  std::vector<std::vector<const types::Clause*>> siblings(definition.clauses.size());
  bool is_per_run = false;
  for (std::size_t i = 0; i < siblings.size(); ++i) {
    const types::Clause& clause = definition.clauses[i];
    Facts facts = scan(clause, definition, siblings[i]);
    note_unsupported(*clause.pattern, facts);
    const bool keeps_cells =
        facts.allocates && std::ranges::any_of(clause.binders, [](const auto* name) {
          return types::may_hold_cells(name->type);
        });
    is_per_run |= facts.is_per_run || ((facts.makes_choices || keeps_cells) &&
                                       !clause.is_function() && !clause.binders.empty());
    facts_[&clause] = std::move(facts);
  }
  if (is_per_run) per_run_.insert(&definition);
  for (bool changed = true; changed;) {
    changed = false;
    for (std::size_t i = 0; i < siblings.size(); ++i) {
      Facts& facts = facts_.at(&definition.clauses[i]);
      facts.is_per_run = is_per_run;
      for (const types::Clause* sibling : siblings[i]) changed |= absorb(facts, facts_.at(sibling));
    }
  }
}

}  // namespace mlverify::frontend::plan
