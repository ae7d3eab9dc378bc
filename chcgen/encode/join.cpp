#include "chcgen/encode/join.hpp"

#include <algorithm>

namespace mlverify::chcgen {
namespace {

constexpr std::size_t most_paths = 12;
constexpr std::size_t longest_path = 32;

using Live = std::set<core::VariableId>;

/// The paths must agree on where their live exceptions were raised.
Path join(Paths paths, const Live& live, core::FunctionId id, Draft& draft) {
  const core::Function& function = draft.program().functions[id];
  const std::size_t inputs = function.parameters.size();
  Path joined = initial_path(function, draft);
  joined.caught = paths.front().caught;

  std::vector<core::VariableId> carried;
  for (const core::VariableId variable : live) {
    const auto binds = [&](const Path& path) { return path.values.contains(variable); };
    if (!std::ranges::all_of(paths, binds)) continue;
    const solver::Term value = paths.front().values[variable];
    const auto agrees = [&](const Path& path) { return path.values.at(variable) == value; };
    if (value.variable_bound() <= inputs && std::ranges::all_of(paths, agrees)) {
      joined.values[variable] = value;
    } else {
      carried.push_back(variable);
      joined.values[variable] =
          add_variable(joined.clause, {function.variables[variable].name, value.sort()});
    }
  }

  solver::Predicate predicate{function.name + "_midway", {}, carried.size()};
  for (const auto& variable : joined.clause.variables)
    predicate.parameters.push_back(variable.sort);
  const solver::Terms parameters = formal_parameters(predicate);
  const solver::Atom atom{draft.declare(std::move(predicate), {Role::Join, id}), parameters};
  for (Path& path : paths) {
    solver::Atom head = atom;
    for (std::size_t i = 0; i < carried.size(); ++i) {
      head.arguments[inputs + i] = path.values[carried[i]];
    }
    add_clause(std::move(path), std::move(head), draft);
  }
  joined.clause.body.push_back(atom);
  return joined;
}

}  // namespace

Paths join_if_needed(Paths paths, const Live& live, core::FunctionId function, Draft& draft) {
  const auto is_long = [&](const Path& path) { return path.length() > longest_path + live.size(); };
  if (paths.size() <= most_paths && std::ranges::none_of(paths, is_long)) return paths;

  std::map<std::map<core::VariableId, core::SiteId>, Paths> groups;
  for (Path& path : paths) {
    std::erase_if(path.caught, [&](const auto& entry) { return !live.contains(entry.first); });
    groups[path.caught].push_back(std::move(path));
  }
  Paths joined;
  for (auto& [caught, group] : groups) {
    const bool stays = group.size() == 1 && !is_long(group.front());
    joined.push_back(stays ? std::move(group.front())
                           : join(std::move(group), live, function, draft));
  }
  return joined;
}

}  // namespace mlverify::chcgen
