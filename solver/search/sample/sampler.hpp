#pragma once

#include "solver/search/sample/machine.hpp"

namespace mlverify::solver {

/// Distinct rows of values, in the order in which they came.
class Rows {
 public:
  bool add(const Terms& row);
  [[nodiscard]] bool has(const Terms& row) const { return hashes_.contains(hash_of(row)); }
  [[nodiscard]] const std::vector<Terms>& all() const { return rows_; }
  [[nodiscard]] std::size_t size() const { return rows_.size(); }

 private:
  std::vector<Terms> rows_;
  std::unordered_set<std::size_t> hashes_;
};

/// Finds arguments for which one predicate holds, and near misses for which it does not.
class Sampler {
 public:
  Sampler(PredicateId predicate, const ClauseSystem& system, const Rules& rules,
          const std::vector<Mode>& modes, std::vector<std::int64_t> constants, std::uint64_t seed);

  /// Runs the clauses until there are this many samples, or new ones have become rare.
  void sample(std::size_t count);
  /// A sample whose inputs are close to those of `row`, if a run finds one.
  std::optional<Terms> sample_near(const Terms& row);
  /// Changes samples slightly, `tries` times. Of the rows that `is_plausible` lets pass, those that
  /// can be derived become samples, and the others are added to `misses`.
  void find_near_misses(std::size_t tries, const std::function<bool(const Terms&)>& is_plausible,
                        Rows& misses);

  Rows samples;

 private:
  ValueSource source();
  std::optional<Terms> run(const Terms& given, const RunPlan& plan, ValueSource& values);
  std::size_t some_position(bool output);
  Terms changed(Terms row, ValueSource& values);

  Machine machine_;
  Rule query_;
  Mode mode_;
  std::vector<std::int64_t> constants_;
  Random random_;
};

}  // namespace mlverify::solver
