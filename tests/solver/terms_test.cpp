// The builders, the laws and the theory, against evaluation on random terms and short words.
#include <gtest/gtest.h>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/evaluate.hpp"
#include "solver/deduce/smt/theory.hpp"
#include "solver/search/learn/affine.hpp"
#include "solver/search/sample/values.hpp"

namespace mlverify::solver {
namespace {

/// Random terms over three lists, two integers, a natural and a tree, built without simplifying.
class RandomTerms : public testing::Test {
 protected:
  RandomTerms() {
    Datatype& list_type = signature.declare("list");
    Datatype& natural_type = signature.declare("nat");
    Datatype& tree_type = signature.declare("tree");
    list = Sort::data(list_type);
    nat = Sort::data(natural_type);
    tree = Sort::data(tree_type);
    list_type.constructors = {{"nil", {}}, {"cons", {{"head", integer}, {"tail", list}}}};
    natural_type.constructors = {{"succ", {{"pred", nat}}}, {"zero", {}}};
    tree_type.constructors = {{"leaf", {}},
                              {"node", {{"key", integer}, {"left", tree}, {"right", tree}}}};
    signature.finish();
    sorts = {list, list, list, integer, integer, nat, tree};
  }

  static Term plain(Op op, Sort sort, Terms arguments) {
    return {{op, sort}, std::move(arguments)};
  }

  Term word(int depth, bool rich) {
    switch (depth == 0 ? 0 : random.below(rich ? 8 : 5)) {
      case 0:
      case 1: return random.chance(10) ? nil(list) : variable(random.below(3), list);
      case 2: return cons(variable(3 + random.below(2), integer), word(depth - 1, rich));
      case 3: return plain(Op::Append, list, {word(depth - 1, rich), word(depth - 1, rich)});
      case 4: return plain(Op::Reverse, list, {word(depth - 1, rich)});
      case 5: return plain(Op::Take, list, {amount(depth - 1), word(depth - 1, rich)});
      case 6: return plain(Op::Drop, list, {amount(depth - 1), word(depth - 1, rich)});
      default: return plain(Op::Elements, list, {branching(depth - 1)});
    }
  }

  Term branching(int depth) {
    if (depth == 0 || random.chance(40)) return variable(6, tree);
    return construct(tree.datatype->constructors[1],
                     {amount(0), branching(depth - 1), branching(depth - 1)});
  }

  Term amount(int depth) {
    const auto inner = [&] { return amount(depth - 1); };
    switch (depth == 0 ? random.below(2) : random.below(12)) {
      case 0: return number(random.between(-2, 3));
      case 1: return variable(3 + random.below(2), integer);
      case 2: return plain(Op::Add, integer, {inner(), inner()});
      case 3: return {{Op::Multiply, integer, 1}, {inner(), inner()}};
      case 4:
        return plain(random.chance(50) ? Op::Divide : Op::Modulo, integer, {inner(), inner()});
      case 5: return plain(Op::Count, integer, {inner(), word(depth - 1, true)});
      case 6: return plain(Op::Sum, integer, {word(depth - 1, true)});
      case 7: return plain(Op::Last, integer, {word(depth - 1, true)});
      case 8:
        if (random.chance(30))
          return plain(Op::Cells, integer, {random.chance(50) ? branching(depth) : word(1, true)});
        return plain(random.chance(50) ? Op::Size : Op::Height, integer, {branching(depth)});
      case 9:
        return plain(Op::Size, integer,
                     {random.chance(50) ? variable(5, nat) : plain(Op::Natural, nat, {inner()})});
      default: return plain(Op::Length, integer, {word(depth - 1, true)});
    }
  }

  Term formula(int depth) {
    const Sort truth = Sort::boolean();
    switch (random.below(5)) {
      case 0: return plain(Op::Equal, truth, {word(depth, true), word(depth, true)});
      case 1: return plain(Op::Equal, truth, {amount(depth), amount(depth)});
      case 2: return plain(Op::LessEqual, truth, {amount(depth), amount(depth)});
      case 3: return plain(Op::Sorted, truth, {word(depth, true)});
      default: return plain(Op::Not, truth, {formula(depth)});
    }
  }

  Terms some_values() {
    ValueSource source(random, 3, no_constants);
    Terms values;
    for (const Sort sort : sorts) values.push_back(source.value(sort));
    return values;
  }

  /// Whether the formula holds for some three words over two letters, each of at most two.
  bool has_short_model(const Term& claim) {
    Terms words{nil(list)};
    for (std::size_t i = 0; i < 3; ++i) {
      for (const int letter : {0, 1}) words.push_back(cons(number(letter), words[i]));
    }
    const std::size_t n = words.size();
    for (std::size_t i = 0; i < n * n * n * 4; ++i) {
      const auto letters = static_cast<std::int64_t>(i / (n * n * n));
      const Terms values{words[i % n], words[i / n % n], words[i / (n * n) % n],
                         number(letters % 2), number(letters / 2)};
      if (evaluate(claim, values).is_true()) return true;
    }
    return false;
  }

  bool refutes(const Terms& facts) {
    const Theory::Scope scope(theory);
    for (const Term& fact : facts) theory.assume(fact);
    return theory.check(12) == Answer::Unsat;
  }

  Signature signature;
  Sort integer = Sort::integer(), list, nat, tree;
  std::vector<Sort> sorts;
  std::vector<std::int64_t> no_constants;
  Random random{1};
  Theory theory;
};

using Builders = RandomTerms;
using TheoryOfLists = RandomTerms;

TEST_F(Builders, KeepTheValueOfEveryTerm) {
  int compared = 0;
  for (int i = 0; i < 6000; ++i) {
    const Term term = i % 2 == 0 ? formula(3) : amount(3);
    const Terms values = some_values();
    const Term expected = evaluate(term, values);
    if (!expected) continue;
    ++compared;
    ASSERT_EQ(evaluate(simplified(term), values), expected) << "term " << i;
  }
  EXPECT_GT(compared, 4000);
}

TEST_F(TheoryOfLists, UsesOnlyTrueLawsAndRefutesNothingThatHasAModel) {
  std::size_t laws = 0;
  for (int i = 0; i < 150; ++i) {
    const Terms values = some_values();
    const Theory::Scope scope(theory);
    for (int k = 0; k < 3; ++k) {
      const Term fact = simplified(formula(2));
      if (const Term truth = evaluate(fact, values))
        theory.assume(truth.is_true() ? fact : negation(fact));
    }
    ASSERT_NE(theory.check(8), Answer::Unsat) << "query " << i;
    const Terms others = some_values();
    for (const Term& law : theory.laws().formulas) {
      ++laws;
      ASSERT_NE(evaluate(law, values), boolean(false)) << "query " << i;
      ASSERT_NE(evaluate(law, others), boolean(false)) << "query " << i;
    }
  }
  EXPECT_GT(laws, 1000U);
}

TEST_F(TheoryOfLists, AgreesWithBruteForceOnShortWords) {
  int refuted = 0;
  for (int i = 0; i < 200; ++i) {
    const auto equation = [&] {
      return simplified(plain(Op::Equal, Sort::boolean(), {word(2, false), word(2, false)}));
    };
    const Terms facts{equation(), equation(), negation(equation())};
    if (!refutes(facts)) continue;
    ++refuted;
    ASSERT_FALSE(has_short_model(conjunction(facts))) << "query " << i;
  }
  EXPECT_GT(refuted, 40);
}

TEST_F(TheoryOfLists, CancelsAndCutsWords) {
  const Term a = variable(0, list);
  const Term b = variable(1, list);
  const Term c = variable(2, list);
  EXPECT_TRUE(refutes({equal(reverse(a), reverse(b)), distinct(a, b)}));
  EXPECT_TRUE(refutes({equal(append(a, c), append(b, c)), distinct(a, b)}));
  EXPECT_TRUE(
      refutes({equal(append(a, b), append(b, a)), equal(length(a), length(b)), distinct(a, b)}));
  EXPECT_FALSE(refutes({equal(append(a, b), append(b, a)), distinct(a, b)}));
}

TEST_F(RandomTerms, SolvingNeverMakesTwoVariablesStandForEachOther) {
  const Term l = variable(0, list);
  const Term x = variable(3, integer);
  const Term y = variable(4, integer);
  Terms laws;
  Simplifier simplifier(laws);
  simplifier.absorb({equal(tail(l), cons(y, nil(list))), equal(x, y), equal(head(tail(l)), x)});
  EXPECT_EQ(simplifier.rewrite(x), simplifier.rewrite(y));
}

TEST(Integers, GrowPastMachineWords) {
  const Integer large = Integer(INT64_MAX) * INT64_MAX;
  EXPECT_EQ(large.to_string(), "85070591730234615847396907784232501249");
  EXPECT_EQ(large / INT64_MAX, Integer(INT64_MAX));
  EXPECT_EQ(Integer(-7) / 2, Integer(-4));
  EXPECT_EQ(Integer(-7) % -2, Integer(1));
  EXPECT_LT(-large, Integer(INT64_MIN));
}

TEST(LinearEquations, GiveLaterColumnsInTermsOfEarlierOnes) {
  LinearEquations equations(4);
  for (const auto& [x, y] : {std::pair(0, 0), {1, 5}, {4, 2}, {7, 7}})
    equations.add_point({1, x, y, 2 * x - y + 3});
  ASSERT_EQ(equations.basis().size(), 1U);
  const auto& found = equations.basis()[0];
  const Integer sign = found[3];
  EXPECT_EQ(found, (LinearEquations::Vector{sign * -3, sign * -2, sign, sign}));
}

}  // namespace
}  // namespace mlverify::solver
