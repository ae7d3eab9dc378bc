#include "chcgen/encode/stated_invariants.hpp"

#include <algorithm>

#include "chcgen/encode/runs.hpp"

namespace mlverify::chcgen {

void add_invariant_goals(std::size_t entry, const Question& question, Draft& draft) {
  const core::Program& program = draft.program();
  const auto is_asked = [&](core::SiteId site) {
    return question.failing.contains(site) && is_stated_invariant(site, program);
  };
  const auto matters = [&](core::FunctionId id) {
    return std::ranges::any_of(program.functions[id].escaping_sites, is_asked);
  };
  const Runs runs{entry, entry, draft};
  std::vector<core::FunctionId> functions{runs.start()};
  for (std::size_t next = 0; next < functions.size() && matters(functions[next]); ++next) {
    const core::FunctionId id = functions[next];
    const auto at_call = [&](const core::Call& call, const solver::Terms& arguments, Path path) {
      if (!matters(call.function)) return;
      if (std::ranges::count(functions, call.function) == 0) functions.push_back(call.function);
      runs.add_call(id, call, arguments, std::move(path));
    };
    const auto at_failure = [&](core::SiteId site, Path path) {
      if (is_asked(site)) runs.add_goal(id, std::move(path), site);
    };
    visit_paths(id, question, draft, {at_call, at_failure});
  }
}

}  // namespace mlverify::chcgen
