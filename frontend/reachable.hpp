// The one walk over a graph, be it of expressions, types, calls or definitions.
#pragma once

#include <unordered_set>
#include <vector>

namespace mlverify::frontend {

/// The roots and all that `successors` leads to from them, each once, breadth first.
template <typename Node, typename Successors>
std::vector<Node> reachable(const std::vector<Node>& roots, const Successors& successors) {
  std::vector<Node> found;
  std::unordered_set<Node> seen;
  const auto add = [&](const auto& nodes) {
    for (const Node node : nodes) {
      if (seen.insert(node).second) found.push_back(node);
    }
  };
  add(roots);
  for (std::size_t next = 0; next < found.size();) add(successors(found[next++]));
  return found;
}

}  // namespace mlverify::frontend
