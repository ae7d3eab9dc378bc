#pragma once

#include "solver/base/clauses/clause.hpp"

namespace mlverify::solver {

/// Predicates that are defined in terms of each other.
struct Component {
  std::vector<PredicateId> predicates;
  bool recursive = false;
};

/// Which predicates of a system depend on which.
struct Dependencies {
  explicit Dependencies(const ClauseSystem& system);

  /// The components that these predicates need, each after those that it depends on.
  [[nodiscard]] std::vector<std::size_t> needed_by(std::vector<PredicateId> roots) const;
  [[nodiscard]] std::vector<std::size_t> needed_by(const Clause& clause) const;
  [[nodiscard]] bool is_recursive(PredicateId predicate) const {
    return components[component_of[predicate]].recursive;
  }

  std::vector<std::vector<std::size_t>> clauses_of;  // by the predicate in their head
  std::vector<std::vector<PredicateId>> uses;        // the predicates in those clauses' bodies
  std::vector<Component> components;                 // each after those that it depends on
  std::vector<std::size_t> component_of;
};

}  // namespace mlverify::solver
