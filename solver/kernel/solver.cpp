#include "solver/kernel/solver.hpp"

#include "solver/kernel/encoder.hpp"
#include "solver/kernel/formulas.hpp"

namespace mlverify::solver::kernel {
namespace {

class Z3Solver : public Solver {
 public:
  explicit Z3Solver(std::shared_ptr<z3::context> context)
      : context_(std::move(context)), encoder_(*context_), solver_(encoder_.make_solver()) {}

  void assume(const Term& formula) override {
    require(formula.sort().is_bool(), "an assumption is not a formula");
    try {
      solver_.add(encoder_.encode(formula));
    } catch (const z3::exception& error) {
      throw Flaw(error.msg());
    }
  }

  bool finds_contradiction() override {
    try {
      return solver_.check() == z3::unsat;
    } catch (const z3::exception& error) {
      throw Flaw(error.msg());
    }
  }

 private:
  void push() override { solver_.push(); }
  void pop() override { solver_.pop(); }

  std::shared_ptr<z3::context> context_;
  Encoder encoder_;
  z3::solver solver_;
};

}  // namespace

std::unique_ptr<Solver> make_z3_solver(std::shared_ptr<z3::context> context) {
  return std::make_unique<Z3Solver>(context ? std::move(context) : std::make_shared<z3::context>());
}

}  // namespace mlverify::solver::kernel
