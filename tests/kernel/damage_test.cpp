// Accepted proofs, damaged in seeded ways, and paired with changed problems that have a derivation.
#include <gtest/gtest.h>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/proof/proof_file.hpp"
#include "solver/kernel/laws.hpp"
#include "solver/outside/smtlib/reader.hpp"
#include "solver/search/sample/random.hpp"
#include "solver/strategy/solve.hpp"
#include "tests/text_of.hpp"

namespace mlverify::solver {
namespace {

constexpr int mutants_of_a_problem = 3;
constexpr int damages_of_a_proof = 8;

template <typename Items>
auto& some(Items& items, Random& random) {
  return items[random.below(items.size())];
}

template <typename Items>
void drop_one(Items& items, Random& random) {
  if (!items.empty()) items.erase(items.begin() + random.between(0, std::ssize(items) - 1));
}

/// Puts another term of the same sort for a part of `term`; a variable's number may be reused so.
Term changed(const Term& term, const Terms& others, Random& random) {
  const Terms parts = subterms({term});
  const Term& part = some(parts, random);
  Terms fitting = subterms(others);
  std::erase_if(fitting, [&](const Term& t) { return t.sort() != part.sort() || t == part; });
  fitting.push_back(part.sort().is_int() ? part + number(1) : default_value(part.sort()));
  return replace(term, {{part, some(fitting, random)}});
}

void damage(kernel::Refutation& refutation, Random& random) {
  if (!refutation.cases.empty() && random.chance(60)) {
    if (random.chance(30)) return drop_one(refutation.cases, random);
    return damage(some(refutation.cases, random).refutation, random);
  }
  if (refutation.instances.empty() || random.chance(25))
    return drop_one(refutation.instances, random);
  kernel::Instance& instance = some(refutation.instances, random);
  if (instance.values.empty() || random.chance(40)) {
    instance.index = random.below(instance.rule == kernel::Rule::Law ? kernel::laws().size()
                                                                     : instance.index + 3);
  } else {
    Term& value = some(instance.values, random);
    value = changed(value, instance.values, random);
  }
}

void damage(kernel::Claim& claim, Random& random) {
  if (random.chance(30)) {
    claim.formula = changed(claim.formula, {claim.formula}, random);
  } else if (!claim.measure.empty() && random.chance(40)) {
    claim.measure[0] = changed(claim.measure[0], {claim.formula}, random);
  } else {
    damage(claim.refutation, random);
  }
}

kernel::Proof damaged(kernel::Proof proof, Random& random) {
  kernel::Step& step = some(proof, random);
  if (random.chance(10)) {
    std::swap(step, some(proof, random));
  } else if (auto* lemmas = std::get_if<kernel::ProveLemmas>(&step); lemmas && random.chance(90)) {
    damage(some(lemmas->claims, random), random);
  } else if (auto* goal = std::get_if<kernel::ProveGoal>(&step)) {
    damage(goal->refutation, random);
  } else {
    drop_one(proof, random);
  }
  return proof;
}

ClauseSystem mutant_of(ClauseSystem system, Random& random) {
  Clause& clause = some(system.clauses, random);
  Term& term = !clause.head || clause.head->arguments.empty() || random.chance(30)
                   ? clause.constraint
                   : some(clause.head->arguments, random);
  term = changed(term, terms_of(clause), random);
  return system;
}

Result solved(const ClauseSystem& system, std::chrono::milliseconds limit, bool prove) {
  return solve(system, {.deadline = std::chrono::steady_clock::now() + limit,
                        .prove = prove,
                        .refute = !prove,
                        .proof = prove});
}

TEST(Kernel, AcceptsNoProofOfAFalseProblem) {
  int damages = 0;
  int noticed = 0;
  int false_problems = 0;
  for (const auto& file : std::filesystem::directory_iterator("tests/solver/sat")) {
    const ClauseSystem system =
        read_clauses(text_of("tests/solver/prelude.smt2") + text_of(file) + "(check-sat)");
    const kernel::Proof proof =
        read_proof(solved(system, std::chrono::minutes(2), true).proof, system).steps;
    ASSERT_FALSE(recheck(system, proof)) << file;

    Random random(text_of(file).size());
    std::vector<kernel::Proof> proofs{proof};
    for (int i = 0; i < damages_of_a_proof; ++i, ++damages)
      noticed += recheck(system, proofs.emplace_back(damaged(proof, random))) ? 1 : 0;
    for (int tried = 0, found = 0; found < mutants_of_a_problem && tried < 12; ++tried) {
      const ClauseSystem mutant = mutant_of(system, random);
      if (solved(mutant, std::chrono::milliseconds(150), false).verdict != Verdict::Unsat) continue;
      ++found;
      ++false_problems;
      for (const kernel::Proof& attempt : proofs) ASSERT_TRUE(recheck(mutant, attempt)) << file;
    }
  }
  EXPECT_GT(false_problems, 5);
  EXPECT_GT(noticed, damages / 2);  // some damage leaves a valid proof
}

}  // namespace
}  // namespace mlverify::solver
