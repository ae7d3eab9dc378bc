// The kernel's side conditions, each with a proof that breaks it and nothing else.
#include <gtest/gtest.h>

#include "solver/deduce/proof/proof_file.hpp"
#include "solver/outside/smtlib/reader.hpp"

namespace mlverify::solver {
namespace {

/// `p` holds of 0, 1, 2, ..., and the goal says that it does not hold of -1.
ClauseSystem counter() {
  return read_clauses(R"(
    (declare-datatype L ((nil) (cons (hd Int) (tl L))))
    (declare-fun p (Int) Bool)
    (declare-fun q (L Int) Bool)
    (assert (p 0))
    (assert (forall ((n Int)) (=> (p n) (p (+ n 1)))))
    (assert (forall ((n Int)) (=> (and (p n) (< n 0)) false)))
    (assert (forall ((n Int)) (q nil n)))
    (check-sat))");
}

std::string objection_to(const std::string& steps) {
  const ClauseSystem system = counter();
  const auto objection = recheck(system, read_proof(write_proof(system, {}) + steps, system).steps);
  return objection ? objection->reason : "";
}

std::string lemma(int number, const std::string& claim, const std::string& measure,
                  const std::string& instances) {
  return "(lemma " + std::to_string(number) + " (variables (x.0 Int) (x.1 Int)) (let) (claim " +
         claim + ") (measure " + measure + ") " + instances + ")";
}

std::string objection_to_lemma(const std::string& claim, const std::string& measure,
                               const std::string& instances) {
  return objection_to("(lemmas " + lemma(0, claim, measure, instances) + ")");
}

const std::string accepted_so_far = "no step proves goal 2";
const std::string does_not_follow = "lemma 0 does not follow from the instances given";
const std::string invariant = "(or (not (p x.0)) (<= 0 x.0))";
const std::string by_clauses = "(backwards p x.0) (use 0 ((chosen 1 0) x.0))";

TEST(Kernel, AcceptsAnInvariantAndAGoal) {
  const std::string step = "(lemmas " + lemma(0, invariant, "((depth p) x.0)", by_clauses) + ")";
  EXPECT_EQ(objection_to(step), accepted_so_far);
  EXPECT_EQ(objection_to(step + "(goal 2 (variables (x.0 Int)) (let) (use 0 x.0))"), "");
  EXPECT_EQ(objection_to(step + "(goal 2 (variables) (let))"),
            "goal 2 does not follow from the instances given");
  EXPECT_EQ(objection_to("(goal 1 (variables) (let))"), "there is no such goal");
}

TEST(Kernel, GrantsAHypothesisOnlyWhereTheMeasureFalls) {
  EXPECT_EQ(objection_to_lemma(invariant, "", by_clauses), does_not_follow);
  EXPECT_EQ(objection_to_lemma("(<= 0 x.0)", "x.0", "(use 0 x.0)"), does_not_follow);
  // Each step down is valid, but there is no bottom.
  EXPECT_EQ(objection_to_lemma("(<= 0 x.0)", "x.0", "(use 0 (+ x.0 (- 1)))"), does_not_follow);
}

TEST(Kernel, TakesMeasuresOverTheLemmasOwnVariablesOnly) {
  EXPECT_EQ(objection_to_lemma("(<= 0 x.0)", "(+ x.0 x.1)", "(use 0 (+ x.0 (- 1)))"),
            "a measure has a variable that its lemma does not");
}

TEST(Kernel, AllowsNoCycleOfLemmas) {
  const std::string first = lemma(0, "false", "", "(use 1)");
  const std::string second = lemma(1, "false", "", "(use 0)");
  EXPECT_EQ(objection_to("(lemmas " + first + second + ")"), does_not_follow);
  EXPECT_EQ(objection_to("(lemmas " + first + ") (lemmas " + second + ")"),
            "a lemma is used before it is proved");
}

TEST(Kernel, LeavesUnspecifiedValuesOpen) {
  EXPECT_EQ(objection_to_lemma("(= (hd nil) 0)", "", ""), does_not_follow);
  EXPECT_EQ(objection_to_lemma("(= (hd (cons 0 nil)) 0)", "", ""), accepted_so_far);
  EXPECT_EQ(objection_to_lemma("(= (int.div 0 0) 0)", "", "(law division 0 0)"), does_not_follow);
  EXPECT_EQ(objection_to_lemma("(= (int.div 0 2) 0)", "", "(law division 0 2)"), accepted_so_far);
}

TEST(Kernel, DeniesACaseOnlyOnceItIsRefuted) {
  EXPECT_EQ(objection_to_lemma("false", "", "(case (<= 0 x.0)) (case (<= x.0 0))"),
            "lemma 0, case 1 does not follow from the instances given");
}

TEST(Kernel, TakesNoPredicateForAFunction) {
  const std::string claim = "(or (not (q nil x.0)) (= x.0 ((call q 1) nil)))";
  const std::string step = "(lemmas " + lemma(0, claim, "", "(choice q nil x.0)") + ")";
  EXPECT_EQ(objection_to(step), "the predicate's outputs are not declared");
  EXPECT_EQ(objection_to("(outputs q 1)" + step), does_not_follow);
  EXPECT_EQ(objection_to("(outputs q 1) (outputs q 0)"), "the outputs are declared twice");
}

TEST(Kernel, AddsOnlyPlainClausesAboutNewPredicates) {
  const auto defining = [](const std::string& clause) {
    return objection_to("(define (predicates (r Int)) (clause (variables (x.0 Int)) (let) " +
                        clause + "))");
  };
  EXPECT_EQ(defining("(r x.0) true (p x.0)"), accepted_so_far);
  EXPECT_EQ(defining("(p x.0) true"), "a new clause must be about a new predicate");
  EXPECT_EQ(defining("(r x.0) (not (r x.0))"), "a clause uses a predicate outside its atoms");
}

}  // namespace
}  // namespace mlverify::solver
