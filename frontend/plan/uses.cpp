#include "frontend/plan/uses.hpp"

#include <algorithm>

#include "frontend/reachable.hpp"

namespace mlverify::frontend::plan {
namespace {

using types::Binder;
using types::Clause;
using types::Definition;

template <typename Code>
Binders all_names_behind(const Code& code) {
  Binders names;
  const auto add_names_in = [&](const auto& user) {
    std::vector<const Definition*> used;
    types::for_each_descendant(user, [&](const types::Expr& use) {
      if (use.binder == nullptr) return;
      if (use.binder->is_top_level()) used.push_back(use.binder->definition);
      if (use.binder->is_top_level() || use.binder->primitive) names.insert(use.binder);
    });
    return used;
  };
  reachable(add_names_in(code), [&](const Definition* used) { return add_names_in(*used); });
  return names;
}

}  // namespace

Binders names_behind(const types::Expr& code) { return all_names_behind(code); }
Binders names_behind(const Definition& code) { return all_names_behind(code); }

Definitions relevant_phrases(const std::vector<const Definition*>& phrases, Binders needed,
                             const Binders& graded, const Dependencies& dependencies) {
  const auto is_needed_state = [&](const Binder* name) {
    return needed.contains(name) && dependencies.per_run().contains(name->definition) &&
           !clause_of(*name).is_function();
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
