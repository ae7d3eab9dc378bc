#pragma once

#include "solver/deduce/smt/theory.hpp"
#include "solver/search/sample/machine.hpp"

namespace mlverify::solver {

/// Looks for derivations of goals. Three searches take turns: runs on random inputs; runs on random
/// shapes, whose numbers stay symbolic until an SMT solver finds the needle among them; and all
/// runs with a growing number of guesses.
class Refuter {
 public:
  Refuter(const ClauseSystem& original, std::uint64_t seed);
  Refuter(const Refuter&) = delete;
  Refuter& operator=(const Refuter&) = delete;

  /// Does a share of work on the goal that grows with `round`. What it returns has been replayed on
  /// the original system.
  std::optional<Derivation> search(std::size_t goal, std::size_t round);

  [[nodiscard]] std::uint64_t runs() const { return runs_; }
  /// The size of the largest values tried.
  [[nodiscard]] std::uint64_t depth() const { return depth_; }

 private:
  struct Query {
    Rule rule;
    std::size_t guesses = 0;  // every run with fewer has been tried
  };

  std::optional<Derivation> search_at_random(const Query& query, std::size_t round, bool symbolic);
  std::optional<Derivation> search_in_order(Query& query, std::size_t round);
  std::optional<Derivation> attempt(const Query& query, const RunPlan& plan, std::size_t scale);
  Terms solve(const Terms& formulas, const Terms& unknowns);

  const ClauseSystem& original_;
  std::vector<Terms> originals_;  // for each clause of `system_`; see NormalClause
  ClauseSystem system_;
  Dependencies graph_;
  std::vector<Mode> modes_;
  Rules rules_;
  Machine machine_;
  std::unordered_map<std::size_t, Query> queries_;
  std::vector<std::int64_t> constants_;
  Random random_;
  Theory theory_;
  int solves_left_ = 0;
  std::uint64_t runs_ = 0;
  std::uint64_t depth_ = 0;
};

}  // namespace mlverify::solver
