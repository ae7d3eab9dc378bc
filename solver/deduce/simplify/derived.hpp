// The prover works on simplified clauses, and the kernel knows only the given ones. So each
// simplified clause comes with a theorem that it is true, and each predicate with a theorem that
// its simplified clauses are the only ways to derive it.
#pragma once

#include "solver/deduce/proof/theorem.hpp"

namespace mlverify::solver {

struct Pedigree {
  /// The values of the clause's variables where it is the way that is taken, over Ways::parameters.
  Terms sources;
  TheoremId forwards = 0;  // its body implies its head; not for a goal
};

/// The ways in which a predicate, or the body of a given goal, can hold.
struct Ways {
  Terms parameters;  // the predicate's, or the goal's variables
  Term premise;
  Term depth{};           // null for a goal
  TheoremId theorem = 0;  // the premise implies that one of the clauses is the way

  /// An instance of that theorem, as the start of a proof by cases.
  [[nodiscard]] Sketch at(Terms values) const { return {{{theorem, std::move(values)}}}; }
  /// That the clause is the way that is taken.
  [[nodiscard]] Term through(const Clause& clause) const;
  /// Makes these clauses the ways. The sketch shows that they cover the old ones.
  void restate(const std::vector<Clause>& clauses, Sketch sketch, Theorems& theorems);
};

struct DerivedSystem : ClauseSystem {
  std::vector<Ways> ways{};                 // by predicate
  std::map<std::size_t, Ways> goal_ways{};  // by position among the given clauses
  std::size_t kernel_clauses = 0;           // how many there are, with those that `define` added
};

/// The system with every clause normalised.
DerivedSystem derive(const ClauseSystem& given, Theorems& theorems);

/// Adds predicates and their clauses. Returns the kernel's number for the first clause.
std::size_t define(kernel::DefinePredicates definition, DerivedSystem& system, Theorems& theorems);

/// Normalises a clause whose pedigree has only sources so far; nothing if it is contradictory.
/// `forwards` shows that the clause is true, over its variables. What it takes to see that the
/// result covers the clause is added to `coverage`.
std::optional<Clause> derive(const Clause& clause, Sketch forwards, Sketch& coverage,
                             Theorems& theorems);

}  // namespace mlverify::solver
