#pragma once

#include <memory>

#include "solver/base/logic/term.hpp"

namespace z3 {
class context;
}

namespace mlverify::solver {

enum class Answer : std::uint8_t { Sat, Unsat, Unknown };

/// Z3, on linear arithmetic and uninterpreted functions alone. It is told that constructor tests
/// exclude each other, and nothing else about datatypes, words or measures.
class GroundSolver {
 public:
  GroundSolver();
  ~GroundSolver();
  GroundSolver(const GroundSolver&) = delete;
  GroundSolver& operator=(const GroundSolver&) = delete;

  [[nodiscard]] std::shared_ptr<z3::context> context() const;

  void add(const Term& formula);
  void push();
  void pop();
  /// Gives up after a fixed amount of work, so that the answer is the same in every run.
  Answer check();
  /// The work done so far, in Z3's own units.
  [[nodiscard]] std::uint64_t work() const;

  // The model, after Answer::Sat.
  bool truth(const Term& formula);
  Integer integer(const Term& term);
  /// A number that two terms share just if the model makes them equal.
  std::size_t identity(const Term& term);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace mlverify::solver
