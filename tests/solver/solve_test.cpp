// Whole problems. Each file of sat/ needs one technique. Each of unsat/ is a false claim that a
// careless version of some technique would prove. Those of needles/ are false too, but no search
// finds out.
#include "solver/strategy/solve.hpp"

#include <gtest/gtest.h>

#include <algorithm>

#include "solver/base/logic/build.hpp"
#include "solver/deduce/check/checker.hpp"
#include "solver/deduce/simplify/normalise.hpp"
#include "solver/outside/smtlib/reader.hpp"
#include "solver/search/induct/define/totality.hpp"
#include "tests/text_of.hpp"

namespace mlverify::solver {
namespace {

ClauseSystem problem(const std::filesystem::path& path) {
  return read_clauses(text_of("tests/solver/prelude.smt2") + text_of(path) + "(check-sat)");
}

Options within(int seconds) {
  return {.deadline = std::chrono::steady_clock::now() + std::chrono::seconds(seconds)};
}

/// Runs the prover alone. It must not even try the kernel with a proof.
void expect_no_proof(const std::filesystem::path& path) {
  Options options = within(3);
  options.refute = false;
  Result result = solve(problem(path), options);
  EXPECT_EQ(result.verdict, Verdict::Unknown) << path;
  EXPECT_EQ(result.statistics["rejected_proofs"], 0U) << path;
  EXPECT_FALSE(result.crashed) << path;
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
    expect_no_proof(file);
  }
}

TEST(Solve, NeverProvesANeedle) {
  for (const auto& file : std::filesystem::directory_iterator("tests/solver/needles"))
    expect_no_proof(file);
}

TEST(Modes, FollowTheHabitOfTheFile) {
  const ClauseSystem system = normalise(problem("tests/solver/sat/results_first.smt2"));
  const std::vector<Mode> modes = infer_modes(system, Dependencies(system));
  const auto add = std::ranges::find(system.predicates, "add", &Predicate::name);
  EXPECT_EQ(modes[add - system.predicates.begin()], (Mode{true, false, false}));
}

TEST(Measures, SpeakOfTheInputsAlone) {
  const Term input = variable(0, Sort::integer());
  const Term local = variable(1, Sort::integer());
  const Term guard = conjunction({less(input, local), less(input, number(9))});
  const Definition definition{
      .parameters = {input},
      .mode = {false},
      .branches = {{guard, {}, {holds({0, {input + number(1)}})}, {local}}}};
  const Terms measures = candidate_measures(definition);
  EXPECT_EQ(std::ranges::count(measures, number(8) - input), 1);
  for (const Term& measure : measures) EXPECT_FALSE(contains(measure, local));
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
