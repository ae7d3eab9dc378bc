#include <gtest/gtest.h>

#include <algorithm>
#include <fstream>
#include <random>
#include <sstream>

#include "solver/base/logic/build.hpp"
#include "solver/base/logic/evaluate.hpp"
#include "solver/outside/backends/sequences.hpp"
#include "solver/outside/backends/spacer.hpp"
#include "solver/outside/smtlib/reader.hpp"

namespace mlverify::solver {
namespace {

using namespace std::chrono_literals;

constexpr unsigned budget = 200'000;

constexpr std::string_view lists_of_lists =
    "(declare-datatype L ((nil) (cons (hd Int) (tl L))))"
    "(declare-datatype M ((more (rest M) (top L)) (none))) (check-sat)";

class Sequences : public testing::TestWithParam<Engine> {
 protected:
  const ClauseSystem system = read_clauses(lists_of_lists);
  const Sort list = Sort::data(system.signature->datatypes()[0]);
  const Term a = variable(0, list);
  const Term b = variable(1, list);
  const Term n = variable(2, Sort::integer());
  const Term c = variable(3, list);

  static bool refutes(const Terms& parts, unsigned resources = budget) {
    return sequences_refute(conjunction(parts), GetParam(), resources);
  }

  Term random_list(int depth) {
    if (depth == 0) return random_() % 2 == 0 ? a : b;
    const Term inner = random_list(depth - 1);
    switch (random_() % 8) {
      case 0: return append(inner, random_list(depth - 1));
      case 1: return take(n, inner);
      case 2: return drop(n, inner);
      case 3: return ite(is_nil(inner), a, tail(inner));
      case 4: return ite(is_nil(inner), b, cons(last(inner), a));
      case 5: return cons(n, inner);
      default: return reverse(inner);
    }
  }

  Terms random_values() {
    Terms values;
    for (int i = 0; i < 2; ++i) {
      Terms items(random_() % 4);
      for (Term& item : items) item = number(static_cast<int>(random_() % 3));
      values.push_back(list_value(list, items));
    }
    values.push_back(number(static_cast<int>(random_() % 5) - 1));
    return values;
  }

 private:
  std::mt19937 random_{1};  // NOLINT(cert-msc32-c,cert-msc51-cpp)
};

TEST_P(Sequences, KnowsReverse) {
  EXPECT_TRUE(refutes({equal(reverse(a), reverse(b)), distinct(a, b)}));
  EXPECT_TRUE(refutes(
      {equal(reverse(a), cons(n, b)), distinct(a, append(reverse(b), cons(n, nil(list))))}));
  EXPECT_FALSE(refutes({distinct(reverse(a), a)}));
}

TEST_P(Sequences, KnowsTheOperatorsThatTakeAListApart) {
  EXPECT_TRUE(refutes({distinct(append(take(n, a), drop(n, a)), a)}));
  EXPECT_TRUE(refutes({equal(a, append(b, c)), equal(n, length(b)), distinct(drop(n, a), c)}));
  EXPECT_TRUE(refutes({equal(a, append(b, cons(n, nil(list)))), distinct(last(a), n)}));
  EXPECT_TRUE(refutes({negation(is_nil(a)), distinct(a, cons(head(a), tail(a)))}));
  EXPECT_FALSE(refutes({is_nil(a), negation(is_nil(tail(a))), equal(head(a), number(7))}));
}

TEST_P(Sequences, TakesListsAsElements) {
  const Term m = variable(4, Sort::data(system.signature->datatypes()[1]));
  EXPECT_TRUE(refutes({equal(m, cons(a, nil(m.sort()))), distinct(head(m), a)}));
  EXPECT_FALSE(refutes({equal(m, cons(a, nil(m.sort()))), distinct(head(m), b)}));
}

TEST_P(Sequences, KnowsOfOtherOperatorsOnlyThatTheyAreFunctions) {
  EXPECT_TRUE(refutes({equal(a, b), distinct(count(n, a), count(n, b))}));
  EXPECT_FALSE(refutes({equal(divide(n, number(0)), number(3)), distinct(sum(a), length(a))}));
}

TEST_P(Sequences, GivesUpWithinItsBudget) {
  const Term aab = append(a, append(a, b));
  EXPECT_FALSE(
      refutes({equal(append(a, b), append(b, a)), distinct(aab, append(b, append(a, a)))}, 2000));
}

TEST_P(Sequences, NeverRefutesWhatValuesSatisfy) {
  for (int round = 0; round < 40; ++round) {
    const Terms values = random_values();
    Terms facts{equal(a, values[0]), equal(b, values[1]), equal(n, values[2])};
    for (int i = 0; i < 3; ++i) {
      const Term term = random_list(3);
      if (const Term value = evaluate(term, values)) facts.push_back(equal(term, value));
    }
    ASSERT_FALSE(refutes(facts, budget / 10)) << sequence_query(conjunction(facts));
  }
}

INSTANTIATE_TEST_SUITE_P(Engines, Sequences, testing::Values(Engine::Z3, Engine::Cvc5));

ClauseSystem input(const std::string& name) {
  std::ostringstream text;
  text << std::ifstream("tests/backends/inputs/" + name).rdbuf();
  return read_clauses(text.str());
}

/// `Pad a b` puts an element before `a` at least once, and `goal` constrains the two lists.
ClauseSystem padding(const std::string& goal) {
  return read_clauses(
      "(declare-datatype L ((nil) (cons (hd Int) (tl L)))) (declare-fun Pad (L L) Bool)"
      "(assert (forall ((a L) (x Int)) (Pad a (cons x a))))"
      "(assert (forall ((a L) (b L) (x Int)) (=> (Pad a b) (Pad a (cons (- x 1) b)))))"
      "(assert (forall ((a L) (b L)) (not (and (Pad a b) " +
      goal + "))))");
}

TEST(Spacer, GivesADerivationThatReplays) {
  const ClauseSystem system = padding("(= a nil) (= b (cons 1 (cons (- 2) (cons 3 nil))))");
  const Derivation derivation = spacer_refute(system, 60s).value();
  EXPECT_EQ(derivation.steps.size(), 4);
  EXPECT_TRUE(replays(system, derivation));
}

TEST(Spacer, NeitherACrashNorAWrongAnswerGetsThrough) {
  EXPECT_FALSE(spacer_refute(input("spacer_crash.smt2"), 1s));
  EXPECT_FALSE(spacer_refute(input("spacer_slice.smt2"), 60s));
}

TEST(Spacer, GuessesFactsAboutLengths) {
  const ClauseSystem system = padding("(= a b)");
  const std::vector<Lemma> guesses = spacer_guesses(system, 60s);
  const Term empty = nil(system.predicates[0].parameters[0]);
  const auto allows = [&](const Term& b) {
    return std::ranges::all_of(guesses, [&](const Lemma& guess) {
      return evaluate(guess.fact, {empty, b}).is_true();
    });
  };
  EXPECT_TRUE(allows(cons(number(0), empty)));
  EXPECT_FALSE(allows(empty));
}

}  // namespace
}  // namespace mlverify::solver
