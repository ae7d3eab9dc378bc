// Goals that are stated from the top down. A function is Called with certain arguments if a run of
// an entry makes that call, and a goal about a path through the function has that as its premise.
#pragma once

#include "chcgen/encode/path.hpp"

namespace mlverify::chcgen {

struct Runs {
  std::size_t entry;
  std::size_t label;  // tells the predicates of one entry from those of another
  Draft& draft;

  /// A path through `caller` gets to this call.
  void add_call(core::FunctionId caller, const core::Call& call, const solver::Terms& arguments,
                Path path) const {
    conclude(caller, std::move(path), solver::Atom{called(call.function), arguments}, 0);
  }

  /// No run takes this path through the function.
  void add_goal(core::FunctionId function, Path path, core::SiteId site) const {
    conclude(function, std::move(path), std::nullopt, site);
  }

  [[nodiscard]] core::FunctionId start() const { return draft.program().entries[entry].function; }

 private:
  [[nodiscard]] solver::PredicateId called(core::FunctionId id) const {
    return draft.predicate({Role::Called, id, label});
  }

  void conclude(core::FunctionId id, Path path, std::optional<solver::Atom> head,
                core::SiteId site) const {
    if (id != start()) {
      path.clause.body.insert(path.clause.body.begin(),
                              {called(id), path.parameters(draft.program().functions[id])});
      for (Choice& choice : path.choices) ++choice.after_atoms;
    }
    add_clause(std::move(path), std::move(head), draft, {{}, entry, site, id != start()});
  }
};

}  // namespace mlverify::chcgen
