// The paper's theorems on seeded random input, against brute force over the letters a and b.
#include <gtest/gtest.h>

#include <algorithm>
#include <random>
#include <set>

#include "solver/base/patterns/decision.hpp"
#include "solver/base/patterns/inference.hpp"

namespace mlverify::patterns {
namespace {

constexpr std::size_t longest = 3;

/// All tuples of words up to the length `longest`.
Table all_tuples(std::size_t width) {
  Row words{{}};
  for (std::size_t i = 0; words[i].size() < longest; ++i) {
    for (const Letter letter : {'a', 'b'}) {
      Word longer = words[i];
      longer.push_back(letter);
      words.push_back(longer);
    }
  }
  Table tuples(1);
  while (tuples[0].size() < width) {
    Table wider;
    for (const Row& tuple : tuples) {
      for (const Word& word : words) wider.emplace_back(tuple).push_back(word);
    }
    tuples = wider;
  }
  return tuples;
}

class Theorems : public testing::TestWithParam<Algebra> {
 protected:
  static constexpr int rounds = 60;
  const Algebra algebra = GetParam();
  const Rules rules{algebra, true, true};

  std::size_t below(std::size_t bound) { return random_() % bound; }

  /// The tuple in its normal form; nothing if it is too long, or a union is not disjoint.
  [[nodiscard]] std::optional<Row> admissible(Row tuple) const {
    for (Word& word : tuple) {
      if (algebra != Algebra::Sequence) std::sort(word.begin(), word.end());
      const bool repeats = std::adjacent_find(word.begin(), word.end()) != word.end();
      if (word.size() > longest || (algebra == Algebra::Set && repeats)) return std::nullopt;
    }
    return tuple;
  }

  /// The short tuples of a pattern, by trying all values of its variables.
  [[nodiscard]] std::set<Row> language(const TuplePattern& pattern) const {
    const TuplePattern numbered = canonical(pattern, algebra);
    std::set<Row> tuples;
    for (const Row& values : all_tuples(variables_of(numbered).size())) {
      if (const auto tuple = admissible(instantiate(numbered, values))) tuples.insert(*tuple);
    }
    return tuples;
  }

  TuplePattern random_pattern(std::size_t width) {
    TuplePattern pattern{std::vector<std::vector<Symbol>>(width)};
    for (auto& component : pattern.components) {
      for (std::size_t left = below(4); left > 0; --left) {
        const int id = static_cast<int>(below(2));
        const std::size_t kind = below(6);
        const bool reversed = kind == 1 && algebra == Algebra::Sequence;
        component.push_back(
            kind == 0 ? Symbol{Symbol::Kind::Constant, 'a' + id}
                      : Symbol{reversed ? Symbol::Kind::Reversed : Symbol::Kind::Variable, id});
      }
    }
    return pattern;
  }

  Inference random_solvable(std::size_t width) {
    while (true) {
      const TuplePattern pattern = random_pattern(width);
      if (const auto solved = solve(pattern, algebra); solved && !language(pattern).empty())
        return *solved;
    }
  }

  Table random_samples(const TuplePattern& pattern) {
    const std::set<Row> tuples = language(pattern);
    Table samples;
    std::sample(tuples.begin(), tuples.end(), std::back_inserter(samples), 1 + below(3), random_);
    return samples;
  }

 private:
  std::mt19937 random_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp)
};

TEST_P(Theorems, MembershipAgreesWithBruteForce) {
  const Table tuples = all_tuples(2);
  for (int round = 0; round < rounds; ++round) {
    const Inference solved = random_solvable(2);
    const std::set<Row> members = language(solved.pattern);
    for (const Row& tuple : tuples) {
      const auto normal = admissible(tuple);
      if (!normal) continue;
      ASSERT_EQ(matches(solved, tuple, algebra), members.contains(*normal))
          << to_string(solved.pattern);
    }
  }
}

TEST_P(Theorems, InclusionAgreesWithBruteForce) {
  int included = 0;
  const Table values = all_tuples(2);
  for (int round = 0; round < 5 * rounds; ++round) {
    const Inference outer = random_solvable(2);
    const TuplePattern inner = random_pattern(2);
    // Two letters are too few to refute every inclusion of sets, so there only "yes" is checked.
    const std::set<Row> members = language(inner);
    const auto belongs = [&](const Row& tuple) { return matches(outer, tuple, algebra); };
    const bool expected = algebra == Algebra::Set
                              ? std::ranges::all_of(members, belongs)
                              : std::ranges::all_of(values, [&](const Row& one) {
                                  return belongs(instantiate(inner, one));
                                });
    const bool found = includes(outer, inner, algebra);
    ASSERT_TRUE(found == expected || (algebra == Algebra::Set && !found))
        << to_string(inner) << " in " << to_string(outer.pattern);
    included += found ? 1 : 0;
  }
  EXPECT_GT(included, 10);
}

TEST_P(Theorems, InferenceIsSoundAndSolvable) {
  for (int round = 0; round < rounds; ++round) {
    const Table samples = random_samples(random_solvable(3).pattern);
    const Inference inferred = infer_pattern(samples, rules);
    const std::set<Row> members = language(inferred.pattern);
    for (const Row& sample : samples)
      ASSERT_TRUE(members.contains(sample)) << to_string(inferred.pattern);
    ASSERT_TRUE(solve(inferred.pattern, algebra)) << to_string(inferred.pattern);
  }
}

TEST_P(Theorems, TheConjunctionIsTheLeast) {
  int completed = 0;
  for (int round = 0; round < rounds; ++round) {
    const Inference source = random_solvable(3);
    const Table samples = random_samples(source.pattern);
    const Conjunction least = infer_conjunction(samples, rules, 500);
    if (!least.complete) continue;
    ++completed;
    for (const Inference& conjunct : least.conjuncts) {
      for (const Row& sample : samples) ASSERT_TRUE(matches(conjunct, sample, algebra));
    }
    const std::set<Row> bound = language(source.pattern);
    for (const Row& tuple : language(least.conjuncts[0].pattern)) {
      const auto holds = [&](const Inference& conjunct) {
        return matches(conjunct, tuple, algebra);
      };
      ASSERT_TRUE(!std::ranges::all_of(least.conjuncts, holds) || bound.contains(tuple))
          << to_string(source.pattern);
    }
  }
  EXPECT_GT(completed, rounds / 2);
}

TEST_P(Theorems, CharacteristicDataGiveThePatternBack) {
  for (int round = 0; round < rounds; ++round) {
    const Inference source = random_solvable(3);
    Table samples = characteristic_table(source.pattern);
    for (const Row& extra : random_samples(source.pattern)) samples.push_back(extra);
    const Conjunction found = infer_conjunction(samples, rules, 100'000);
    ASSERT_EQ(found.conjuncts.size(), 1);
    ASSERT_EQ(language(found.conjuncts[0].pattern), language(source.pattern))
        << to_string(source.pattern);
  }
}

INSTANTIATE_TEST_SUITE_P(Algebras, Theorems,
                         testing::Values(Algebra::Sequence, Algebra::Multiset, Algebra::Set));

class SequenceTheorems : public Theorems {};

TEST_P(SequenceTheorems, InferenceIsMinimal) {
  for (int round = 0; round < 5 * rounds; ++round) {
    const Inference source = random_solvable(3);
    const Inference inferred = infer_pattern(random_samples(source.pattern), rules);
    ASSERT_TRUE(!includes(inferred, source.pattern, algebra) ||
                equivalent(inferred, source, algebra))
        << to_string(source.pattern) << " is smaller than " << to_string(inferred.pattern);
  }
}

INSTANTIATE_TEST_SUITE_P(Algebras, SequenceTheorems, testing::Values(Algebra::Sequence));

}  // namespace
}  // namespace mlverify::patterns
