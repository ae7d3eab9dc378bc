#pragma once

#include "solver/induct/lemmas.hpp"
#include "solver/learn/learner.hpp"

namespace mlverify::solver {

/// Proves the goals that invariants are too weak for. It reads the predicates as functions, and the
/// goal as a claim about them. It is built on the invariants that the checker has at the time, and
/// must not be used once there are more.
class Inductor {
 public:
  /// `normal` is the system before inlining.
  Inductor(const DerivedSystem& normal, const Learner& learner, Checker& checker,
           std::uint64_t seed);
  Inductor(const Inductor&) = delete;
  Inductor& operator=(const Inductor&) = delete;

  /// Proves the goal that stood at `origin`, with up to `depth` levels of helper lemmas.
  std::optional<Sketch> prove(std::size_t origin, int depth);

  [[nodiscard]] bool is_current() const { return invariant_count_ == checker_.invariants().size(); }
  /// See Result::inputs.
  [[nodiscard]] std::map<PredicateId, std::vector<std::size_t>> inputs() const;

 private:
  void define(const Component& component);
  void try_total(const std::vector<PredicateId>& predicates);

  const Learner& learner_;
  Checker& checker_;
  std::size_t invariant_count_;
  DerivedSystem system_;
  Dependencies graph_;
  Definitions definitions_;
  LemmaSearch search_;
  TermMap<TheoremId> proved_;
};

}  // namespace mlverify::solver
