// Whole problems. Each file of sat/ needs one technique. Each of unsat/ is a false claim that a
// careless version of some technique would prove.
#include "solver/strategy/solve.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <filesystem>
#include <fstream>
#include <sstream>

#include "solver/logic/build.hpp"
#include "solver/prove/checker.hpp"
#include "solver/smtlib/reader.hpp"

namespace mlverify::solver {
namespace {

std::string text_of(const std::filesystem::path& path) {
  std::ostringstream text;
  text << std::ifstream(path).rdbuf();
  return text.str();
}

ClauseSystem problem(const std::filesystem::path& path) {
  return read_clauses(text_of("tests/solver/prelude.smt2") + text_of(path) + "(check-sat)");
}

Options within(int seconds) {
  return {.deadline = std::chrono::steady_clock::now() + std::chrono::seconds(seconds)};
}

TEST(Solve, ProvesEachTrueClaim) {
  for (const auto& file : std::filesystem::directory_iterator("tests/solver/sat")) {
    Options options = within(120);
    options.refute = false;
    EXPECT_EQ(solve(problem(file), options).verdict, Verdict::Sat) << file;
  }
}

TEST(Solve, RefutesEachFalseClaimAndNeverProvesIt) {
  for (const auto& file : std::filesystem::directory_iterator("tests/solver/unsat")) {
    const ClauseSystem system = problem(file);
    Options options = within(120);
    options.prove = false;
    const Result refuted = solve(system, options);
    ASSERT_EQ(refuted.verdict, Verdict::Unsat) << file;
    EXPECT_TRUE(replays(system, refuted.goals[0].derivation)) << file;

    options = within(4);
    options.refute = false;
    const Result unproved = solve(system, options);
    EXPECT_EQ(unproved.verdict, Verdict::Unknown) << file;
    EXPECT_FALSE(unproved.crashed) << file;
  }
}

TEST(Solve, FindsAConjunctionOfPatterns) {
  Options options = within(120);
  options.minimise = true;
  options.without = {View::Induction};
  const ClauseSystem system = problem("tests/solver/sat/two_prefixes.smt2");
  const Result result = solve(system, options);
  ASSERT_EQ(result.verdict, Verdict::Sat);
  const auto is_plain_prefix = [](const Lemma& lemma) {
    return lemma.atoms[0].arguments.size() == 3 && lemma.guard.is_true() &&
           contains(lemma.fact, Op::Drop);
  };
  EXPECT_EQ(std::ranges::count_if(result.lemmas, is_plain_prefix), 2);
}

TEST(Derivations, DoNotReplayOnceDamaged) {
  const ClauseSystem system = problem("tests/solver/unsat/needle.smt2");
  Derivation derivation = solve(system, within(120)).goals[0].derivation;
  ASSERT_TRUE(replays(system, derivation));
  for (Term& value : derivation.steps.back().values) {
    if (value.sort().is_int()) value = value + number(1);
  }
  EXPECT_FALSE(replays(system, derivation));
}

TEST(Checker, KeepsATrueLemmaAndRejectsADamagedOne) {
  const ClauseSystem system = read_clauses(text_of("tests/solver/prelude.smt2") + "(check-sat)");
  const PredicateId app = 0;
  const Terms x = formal_parameters(system.predicates[app]);
  std::vector<const Clause*> clauses;
  for (const Clause& clause : system.clauses) {
    if (clause.head->predicate == app) clauses.push_back(&clause);
  }
  const Lemma right{{{app, x}}, boolean(true), equal(x[2], append(x[0], x[1]))};
  const Lemma damaged{{{app, x}}, boolean(true), equal(x[2], append(x[1], x[0]))};

  Checker checker;
  const std::vector<Failure> failures = checker.establish({damaged}, clauses);
  ASSERT_EQ(failures.size(), 1U);
  EXPECT_TRUE(checker.invariants(app).empty());
  EXPECT_TRUE(checker.establish({right}, clauses).empty());
  EXPECT_EQ(checker.invariants(app).size(), 1U);
}

}  // namespace
}  // namespace mlverify::solver
