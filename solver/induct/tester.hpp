#pragma once

#include "solver/induct/definitions.hpp"
#include "solver/logic/evaluate.hpp"
#include "solver/sample/random.hpp"

namespace mlverify::solver {

/// Tests conjectures on random values, by running the definitions.
class Tester {
 public:
  Tester(const Definitions& definitions, std::uint64_t seed);
  Tester(const Tester&) = delete;
  Tester& operator=(const Tester&) = delete;

  /// Whether the facts held together in none of so many trials, though they could be evaluated.
  bool seem_contradictory(const Terms& facts, std::size_t trials = 150);

  /// The value that a variable has in a trial.
  const Term& value(const Term& unknown, std::size_t trial);
  /// Null if the application is undefined, or takes too long.
  Term apply(const Symbol& symbol, const Terms& arguments);

 private:
  Term run(const Symbol& symbol, const Terms& arguments);
  Term run_branches(const Term& application);

  const Definitions& definitions_;
  std::uint64_t seed_;
  Oracle oracle_;
  TermMap<Terms> values_;
  TermMap<Term> results_;
  int fuel_ = 0;
};

}  // namespace mlverify::solver
