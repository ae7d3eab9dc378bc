#pragma once

#include <deque>

#include "solver/search/learn/views.hpp"

namespace mlverify::solver {

/// A guarded fact that holds on all the samples.
struct Candidate {
  Group group;
  Fact fact;
  RowSet excludes;  // by position among the near misses
};

/// Chooses few candidates that together exclude as many near misses as can be: a greedy set cover.
class Cover {
 public:
  Cover(std::size_t misses, const TermSet& rejected);

  void offer(const Group& group, Fact fact, RowSet excludes);
  /// Adds the best of the eligible candidates to the choice.
  void choose(const std::function<bool(const Candidate&)>& is_eligible);
  /// The choice, without what later picks have made needless.
  [[nodiscard]] std::vector<const Candidate*> chosen() const;

  /// The near misses that no chosen candidate excludes.
  [[nodiscard]] const RowSet& allowed() const { return allowed_; }

 private:
  [[nodiscard]] double merit(const Candidate& candidate) const;

  const TermSet& rejected_;
  RowSet allowed_;
  std::deque<Candidate> candidates_;
  std::vector<const Candidate*> waiting_;
  std::vector<const Candidate*> chosen_;
  TermSet claims_;
};

}  // namespace mlverify::solver
