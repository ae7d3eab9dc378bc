#include "chcgen/encode/stated_invariants.hpp"

#include <algorithm>

namespace mlverify::chcgen {

void add_invariant_goals(std::size_t entry, const Question& question, Draft& draft) {
  const core::Program& program = draft.program();
  const auto is_asked = [&](core::SiteId site) {
    return question.failing.contains(site) && is_stated_invariant(site, program);
  };
  const auto matters = [&](core::FunctionId id) {
    return std::ranges::any_of(program.functions[id].escaping_sites, is_asked);
  };
  std::vector<core::FunctionId> functions{program.entries[entry].function};
  for (std::size_t next = 0; next < functions.size() && matters(functions[next]); ++next) {
    const core::FunctionId id = functions[next];
    const auto conclude = [&](Path path, std::optional<solver::Atom> head, core::SiteId site) {
      if (next > 0) {
        const solver::Atom so_far{draft.predicate({Role::Called, id, entry}),
                                  path.parameters(program.functions[id])};
        path.clause.body.insert(path.clause.body.begin(), so_far);
        for (Choice& choice : path.choices) ++choice.after_atoms;
      }
      add_clause(std::move(path), std::move(head), draft, {{}, entry, site, next > 0});
    };
    const auto at_call = [&](const core::Call& call, const solver::Terms& arguments, Path path) {
      if (!matters(call.function)) return;
      if (std::ranges::count(functions, call.function) == 0) functions.push_back(call.function);
      conclude(std::move(path),
               solver::Atom{draft.predicate({Role::Called, call.function, entry}), arguments}, 0);
    };
    const auto at_failure = [&](core::SiteId site, Path path) {
      if (is_asked(site)) conclude(std::move(path), std::nullopt, site);
    };
    visit_paths(id, question, draft, {at_call, at_failure});
  }
}

}  // namespace mlverify::chcgen
