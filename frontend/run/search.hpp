// Looks for failing runs, on small inputs and on random ones.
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

/// A run that was cut short.
struct Unfinished {
  std::size_t entry = 0;
  Input input;
  Run run;
};

struct SearchResult {
  /// Shrunk. At most one for each entry and one for each site, in the order of the entries.
  std::vector<Counterexample> counterexamples;
  std::vector<bool> reached;  ///< By SiteId: some run evaluated this assertion.
  std::uint64_t runs = 0;
  std::uint64_t stopped_runs = 0;     ///< At a false `assume`.
  std::uint64_t unfinished_runs = 0;  ///< Out of fuel, or overflowed.
  /// For each entry that has one: the smallest input on which a run was out of fuel. One that is
  /// known never to end goes before all others.
  std::map<std::size_t, Unfinished> out_of_fuel;
  std::optional<Unfinished> overflow;  ///< A run with no input that left the range of integers.
  std::size_t longest_list = 0;        ///< In any input tried.
  /// No entry has inputs or choices, and each ran to its end: there is no other run.
  bool exhaustive = false;
};

/// Whether the function has no inputs but unit, and makes no choices.
bool has_one_run(const core::Function& function);

/// Looks for failing runs: small inputs in order of size, then seeded random ones that draw on the
/// program's own constants.
SearchResult search_counterexamples(const core::Program& program, const SearchOptions& options);

}  // namespace mlverify::frontend
