// The worked examples of the paper.
#include <gtest/gtest.h>

#include <set>

#include "solver/base/patterns/decision.hpp"
#include "solver/base/patterns/inference.hpp"
#include "solver/base/patterns/replay.hpp"
#include "tests/patterns/notation.hpp"

namespace mlverify::patterns {
namespace {

constexpr Rules with_constants{Algebra::Sequence, true, true};
constexpr Rules multisets{Algebra::Multiset, false, false};

void expect_inferred(const Table& samples, const Rules& rules, std::string_view expected) {
  EXPECT_EQ(to_string(canonical(infer_pattern(samples, rules).pattern, rules.algebra)),
            to_string(canonical(pattern(expected), rules.algebra)));
}

void expect_conjunction(const Table& samples, const Rules& rules,
                        std::initializer_list<std::string_view> conjuncts) {
  const Conjunction result = infer_conjunction(samples, rules, 10'000);
  std::set<std::string> found;
  std::set<std::string> expected;
  for (const Inference& one : result.conjuncts)
    found.insert(to_string(canonical(one.pattern, rules.algebra)));
  for (const auto text : conjuncts)
    expected.insert(to_string(canonical(pattern(text), rules.algebra)));
  EXPECT_EQ(found, expected);
  EXPECT_TRUE(result.complete);
}

TEST(Inference, UsesConstantsOnlyWhenAsked) {
  expect_inferred(table({"a,aaa", "b,abb"}), with_constants, "x,axx");
  expect_inferred(table({"a,aaa", "b,abb"}), {}, "x,yxx");
  expect_inferred(table({"a,b,ab", "aa,,aa"}), with_constants, "ax,y,axy");
}

TEST(Inference, UsesReverseOnlyWhenAsked) {
  const Table reva = table({"ab,cd,bacd", "bc,da,cbda"});
  EXPECT_EQ(to_string(infer_pattern(reva, {}).pattern), "(x, y, x^R y)");
  expect_inferred(reva, {Algebra::Sequence, false, false}, "x,y,zy");
}

TEST(Inference, NamesVariablesAfterTheEarlierColumns) {
  EXPECT_EQ(to_string(infer_pattern(table({"ab,ab,ba"}), {}).pattern), "(x, x, x^R)");
}

TEST(Inference, NeverTakesOutAnEmptyColumn) {
  expect_inferred(table({","}), {}, ",");
  expect_inferred(table({",", "a,a"}), {}, "x,x");
  EXPECT_TRUE(infer_pattern({}, {}).pattern.components.empty());
}

TEST(Inference, ReadsSetsWithoutRepeatsOrOrder) {
  const Table samples = table({"aa,ab,aab", "ab,bc,cba"});
  expect_inferred(samples, multisets, "xz,yz,xyz");
  expect_inferred(table({"aab,ba", "c,cc"}), {Algebra::Set}, "x,x");
}

TEST(Conjunction, HoldsTwoPrefixesOfOneWord) {
  expect_conjunction(table({"aa,a,aac", "b,bb,bbd"}), {.reverse = false}, {"x,y,xz", "x,y,yz"});
}

TEST(Conjunction, DropsAMultisetPatternThatIsNotMinimal) {
  expect_conjunction(table({"abcd,ab,ac,ccd"}), multisets, {"xyzw,yz,zw,xww"});
}

TEST(Conjunction, SaysWhenTheBudgetEndsIt) {
  const Conjunction result = infer_conjunction(table({"aa,a,aac", "b,bb,bbd"}), {}, 0);
  EXPECT_FALSE(result.complete);
  EXPECT_EQ(result.conjuncts.size(), 1);
}

TEST(Conjunction, SharesEqualStates) {
  // Six independent pairs can be rewritten in 720 orders, but through only 3^6 states.
  const Table samples = table({"a,ab,c,cd,e,ef,g,gh,i,ij,k,kl"});
  EXPECT_TRUE(infer_conjunction(samples, {}, 729).complete);
}

TEST(Decision, KnowsWhatIsSolvable) {
  for (const auto* text : {"xy,yx,x", "xx,x", "X,y", "axb,", "x,y,Xy"}) {
    EXPECT_TRUE(solve(pattern(text), Algebra::Sequence)) << text;
  }
  for (const auto* text : {"xy,yx", "xx", "xy", "xX", "xay"}) {
    EXPECT_FALSE(solve(pattern(text), Algebra::Sequence)) << text;
  }
  EXPECT_TRUE(solve(pattern("xyzw,yz,zw,xww"), Algebra::Multiset));
  EXPECT_FALSE(solve(pattern("xy,yz,zw,xww"), Algebra::Multiset));
}

TEST(Decision, ComparesPatterns) {
  const auto solved = [](const char* text) {
    return solve(pattern(text), Algebra::Sequence).value();
  };
  EXPECT_TRUE(includes(solved("x,xy"), pattern("xy,xyyx"), Algebra::Sequence));
  EXPECT_FALSE(includes(solved("x,xy"), pattern("xy,yx"), Algebra::Sequence));
  EXPECT_FALSE(includes(solved("x,xy"), pattern("x"), Algebra::Sequence));
  EXPECT_TRUE(equivalent(solved("x,Xy"), solved("Y,yx"), Algebra::Sequence));
  EXPECT_FALSE(equivalent(solved("x,xy"), solved("x,Xy"), Algebra::Sequence));
}

TEST(Replay, ShowsEachTableAndEachSegment) {
  const Table samples = table({"ab,c,bac", "de,f,edf"});
  const Inference inference = infer_pattern(samples, {});
  const std::vector<Snapshot> snapshots = replay(samples, inference.steps, Algebra::Sequence);
  ASSERT_EQ(snapshots.size(), 4);
  EXPECT_EQ(to_string(snapshots[1].pattern), "(x, y, x^R z)");
  EXPECT_EQ(snapshots[1].residues, table({"ab,c,c", "de,f,f"}));
  EXPECT_EQ(snapshots[3].columns, (std::vector<std::size_t>{0, 1}));

  const auto segments = segments_of(inference, samples[1], Algebra::Sequence).value();
  EXPECT_EQ((Row{segments[2][0].word, segments[2][1].word}), row("ed,f"));
  EXPECT_FALSE(segments_of(inference, row("ab,c,abc"), Algebra::Sequence));
}

}  // namespace
}  // namespace mlverify::patterns
