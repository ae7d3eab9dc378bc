#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <vector>

#include "frontend/run/counterexample.hpp"

namespace mlverify::frontend {

struct SearchOptions {
  std::uint64_t seed = 0;
  /// The work for all entries together, in interpreter steps: roughly 100,000 a millisecond. A
  /// search with a larger budget tries the same inputs and then more.
  std::uint64_t budget = 200'000;
  std::function<bool()> should_stop = {};  ///< Asked now and then, if set.
};

struct SearchResult {
  /// Shrunk. At most one for each entry and one for each site, in the order of the entries.
  std::vector<Counterexample> counterexamples;
  std::vector<bool> reached;  ///< By SiteId: some run evaluated this assertion.
  std::uint64_t runs = 0;
  std::uint64_t stopped_runs = 0;     ///< At a false `assume`.
  std::uint64_t unfinished_runs = 0;  ///< Out of fuel, or overflowed.
  std::size_t longest_list = 0;       ///< In any input tried.
  /// No entry has inputs or choices, and each ran to its end: there is no other run.
  bool exhaustive = false;
};

/// Looks for failing runs: small inputs in order of size, then seeded random ones that draw on the
/// program's own constants.
SearchResult search_counterexamples(const core::Program& program, const SearchOptions& options);

}  // namespace mlverify::frontend
