#pragma once

#include <map>

#include "solver/deduce/check/checker.hpp"
#include "solver/search/learn/guess.hpp"
#include "solver/search/learn/rejection.hpp"
#include "solver/search/options.hpp"
#include "solver/search/sample/sampler.hpp"

namespace mlverify::solver {

/// The least-model loop: infer from samples, check each clause, add the counterexamples as samples,
/// and repeat.
class Learner {
 public:
  Learner(const ClauseSystem& system, Checker& checker, SearchOptions options);
  Learner(const Learner&) = delete;
  Learner& operator=(const Learner&) = delete;

  /// Learns invariants of a component, after those that it depends on. Returns whether it has
  /// proved any; it does nothing if it has been asked for this much effort before.
  bool learn(std::size_t component, Effort effort);

  /// Whether no near miss of the predicate is known that its invariants allow.
  [[nodiscard]] bool seems_exact(PredicateId predicate) const;
  [[nodiscard]] std::size_t sample_count() const;

  const ClauseSystem& system;
  const Dependencies graph;
  const std::vector<Mode> modes;
  std::vector<Rejection> rejections;  // if the options ask to explain

 private:
  struct Student {
    Subject subject;
    Sampler sampler;
    Rows misses{};
    std::vector<Terms> counterexamples{};  // to induction; they need not be derivable
    TermSet rejected{};
  };

  Student& student(PredicateId predicate);
  std::vector<Lemma> guess(Student& student, Effort effort);
  std::size_t find_near_misses(Student& student, const std::vector<Lemma>& guesses, Effort effort);
  bool break_guesses(Student& student, const std::vector<Lemma>& guesses);
  void reject(Rejection rejection);

  Checker& checker_;
  SearchOptions options_;
  Rules rules_;
  std::vector<std::vector<const Clause*>> users_;  // the clauses with each predicate in their body
  std::map<PredicateId, Student> students_;
  std::vector<std::optional<Effort>> efforts_;  // by component
};

}  // namespace mlverify::solver
