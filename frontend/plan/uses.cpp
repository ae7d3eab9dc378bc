#include "frontend/plan/uses.hpp"

#include <algorithm>

namespace mlverify::frontend::plan {
namespace {

using types::Binder;
using types::Clause;
using types::Definition;

Binders names_behind(std::vector<const types::Expr*> pending) {
  Binders names;
  Definitions seen;
  while (!pending.empty()) {
    const types::Expr& next = *pending.back();
    pending.pop_back();
    types::for_each_descendant(next, [&](const types::Expr& use) {
      if (use.binder == nullptr) return;
      const Definition* definition = use.binder->definition;
      const bool is_defined = definition != nullptr && definition->is_top_level;
      if (is_defined || use.binder->primitive) names.insert(use.binder);
      if (!is_defined || !seen.insert(definition).second) return;
      for (const Clause& clause : definition->clauses) pending.push_back(clause.value);
    });
  }
  return names;
}

}  // namespace

Binders names_behind(const types::Expr& code) { return names_behind(std::vector{&code}); }

Binders names_behind(const Definition& code) {
  std::vector<const types::Expr*> values;
  for (const Clause& clause : code.clauses) values.push_back(clause.value);
  return names_behind(std::move(values));
}

Definitions relevant_phrases(const std::vector<const Definition*>& phrases, Binders needed,
                             const Binders& graded, const Dependencies& dependencies) {
  const auto is_needed_state = [&](const Binder* name) {
    return needed.contains(name) && dependencies.per_run().contains(name->definition) &&
           !name->definition->clauses[name->clause].is_function();
  };
  const auto asserts = [&](const Clause& clause) {
    return dependencies.facts(clause).reaches_assertion;
  };
  Definitions relevant;
  for (const Definition* phrase : phrases) {
    if (!dependencies.per_run().contains(phrase) || !has_effect(*phrase)) continue;
    Binders used = names_behind(*phrase);
    if (std::ranges::none_of(used, is_needed_state) ||
        std::ranges::any_of(phrase->clauses, asserts) ||
        std::ranges::any_of(used, [&](const Binder* name) { return graded.contains(name); }))
      continue;
    relevant.insert(phrase);
    needed.merge(used);
  }
  for (const Binder* name : needed) relevant.insert(name->definition);
  return relevant;
}

std::vector<Location> disturbing_phrases(const std::vector<const Definition*>& phrases,
                                         const Definitions& relevant,
                                         const Dependencies& dependencies) {
  Definitions left_out;
  std::vector<Location> places;
  for (const Definition* phrase : phrases) {
    if (relevant.contains(phrase)) continue;
    bool disturbs = has_effect(*phrase);
    for (const Clause& clause : phrase->clauses) {
      disturbs |= dependencies.facts(clause).obstacle.has_value();
      types::for_each_descendant(*clause.value, [&](const types::Expr& use) {
        disturbs |= use.binder != nullptr && left_out.contains(use.binder->definition);
      });
    }
    if (!disturbs) continue;
    left_out.insert(phrase);
    places.push_back(phrase->location);
  }
  return places;
}

}  // namespace mlverify::frontend::plan
