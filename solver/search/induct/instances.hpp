#pragma once

#include "solver/search/induct/define/definitions.hpp"
#include "solver/search/induct/matching.hpp"

namespace mlverify::solver {

/// A proved lemma, and when to use it.
struct Usable {
  TheoremId theorem;
  std::vector<Terms> triggers;
  std::vector<Terms> quotient_triggers{};  // which count only where they match a quotient
  std::optional<Terms> values{};           // of an instance that is wanted in any case
};

/// A claim that may be assumed wherever its measure is lower than that of the claim being proved.
struct Hypothesis {
  TheoremId theorem;
  Term measure;
  Terms tie_breakers{};  // each decides where those before it have not grown
};

std::vector<Instance> lemma_instances(const Usable& lemma, const Theorems& theorems,
                                      const Ground& ground);

/// Instances of `hypothesis` for use in the proof of `goal`, each under the condition that it is
/// smaller. `parts` are the variables that splitting cases has brought in.
std::vector<Instance> hypothesis_instances(const Hypothesis& hypothesis, const Hypothesis& goal,
                                           const Terms& parts, const Theorems& theorems,
                                           const Definitions& definitions, const Ground& ground,
                                           Simplifier& simplifier);

}  // namespace mlverify::solver
