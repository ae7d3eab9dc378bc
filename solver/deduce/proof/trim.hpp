#pragma once

#include "solver/kernel/proof.hpp"
#include "solver/kernel/solver.hpp"

namespace mlverify::solver {

/// Drops the instances that a refutation does not need, by Z3's unsatisfiable cores. What only they
/// relied on then needs neither checking nor showing.
class Trimmer {
 public:
  using Meaning = std::function<Term(const kernel::Instance&)>;

  explicit Trimmer(std::shared_ptr<z3::context> context);
  ~Trimmer();
  Trimmer(const Trimmer&) = delete;
  Trimmer& operator=(const Trimmer&) = delete;

  /// A case that Z3 does not refute keeps all its instances. For each instance that `is_costly`,
  /// Z3 is asked once more, to do without it.
  void trim(const Term& assumption, kernel::Refutation& refutation, const Meaning& meaning,
            const std::function<bool(const kernel::Instance&)>& is_costly);

 private:
  class State;
  std::unique_ptr<State> state_;
};

}  // namespace mlverify::solver
