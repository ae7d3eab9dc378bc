#include "solver/base/clauses/components.hpp"

#include <algorithm>
#include <cstdint>

namespace mlverify::solver {
namespace {

/// Tarjan's algorithm.
class ComponentFinder {
 public:
  explicit ComponentFinder(const std::vector<std::vector<std::size_t>>& edges)
      : edges_(edges), entered_(edges.size()) {}

  /// The earliest entry time of an unfinished node that `node` reaches.
  std::size_t visit(std::size_t node) {
    if (entered_[node] != 0) return entered_[node];
    const std::size_t entry = entered_[node] = ++clock_;
    const std::size_t stack_size = stack_.size();
    stack_.push_back(node);
    std::size_t earliest = finished;
    for (const std::size_t next : edges_[node]) earliest = std::min(earliest, visit(next));
    if (earliest < entry) return earliest;

    components.emplace_back(stack_.begin() + static_cast<std::ptrdiff_t>(stack_size), stack_.end());
    stack_.resize(stack_size);
    for (const std::size_t member : components.back()) entered_[member] = finished;
    return finished;
  }

  std::vector<std::vector<std::size_t>> components;

 private:
  static constexpr std::size_t finished = SIZE_MAX;
  const std::vector<std::vector<std::size_t>>& edges_;
  std::vector<std::size_t> entered_;
  std::vector<std::size_t> stack_;
  std::size_t clock_ = 0;
};

}  // namespace

std::vector<std::vector<std::size_t>> strongly_connected_components(
    const std::vector<std::vector<std::size_t>>& edges) {
  ComponentFinder finder(edges);
  for (std::size_t node = 0; node < edges.size(); ++node) finder.visit(node);
  return std::move(finder.components);
}

}  // namespace mlverify::solver
