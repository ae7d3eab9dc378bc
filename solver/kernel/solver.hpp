#pragma once

#include <memory>

#include "solver/base/logic/term.hpp"

namespace z3 {
class context;
}

namespace mlverify::solver::kernel {

/// An SMT solver for datatypes, integers and uninterpreted functions, with a stack of assumptions.
class Solver {
 public:
  /// Whatever is assumed while a Scope lives is forgotten when it ends.
  class Scope {
   public:
    explicit Scope(Solver& solver) : solver_(solver) { solver.push(); }
    ~Scope() { solver_.pop(); }
    Scope(const Scope&) = delete;
    Scope& operator=(const Scope&) = delete;

   private:
    Solver& solver_;
  };

  virtual ~Solver() = default;
  /// Throws a Flaw if the formula is ill-sorted.
  virtual void assume(const Term& formula) = 0;
  /// False if there is a model, and also if the solver gives up.
  virtual bool finds_contradiction() = 0;

 protected:
  virtual void push() = 0;
  virtual void pop() = 0;
};

/// A context takes Z3 some 15 ms to make, so one may be shared. The solver is always a new one.
std::unique_ptr<Solver> make_z3_solver(std::shared_ptr<z3::context> context = {});

}  // namespace mlverify::solver::kernel
