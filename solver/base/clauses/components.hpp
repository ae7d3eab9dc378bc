#pragma once

#include <cstddef>
#include <vector>

namespace mlverify::solver {

/// The strongly connected components of a graph, each after those that it has edges to.
std::vector<std::vector<std::size_t>> strongly_connected_components(
    const std::vector<std::vector<std::size_t>>& edges);

}  // namespace mlverify::solver
