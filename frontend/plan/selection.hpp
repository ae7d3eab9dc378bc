// Which phrases are lowered, and which are skipped as outside the subset.
#pragma once

#include <vector>

#include "frontend/compile.hpp"
#include "frontend/plan/entries.hpp"

namespace mlverify::frontend::plan {

/// A typed program and what is to be checked of it.
struct Task {
  types::World& world;
  const std::vector<const types::Definition*>& phrases;
  const Dependencies& dependencies;
  std::vector<Root> roots;
  bool states_property;
  std::vector<Root> lemmas = {};
  core::Demands demands = {};
  std::optional<core::Grading> grading = {};
  /// The files of modules. Their functions are only of interest where the program uses them.
  Sources modules = {};
};

/// Lowers what the task needs, and notes what is skipped for being outside the subset. Throws
/// `Refusal` if checked code needs any of that.
Compilation lower_task(const Task& task);

}  // namespace mlverify::frontend::plan
