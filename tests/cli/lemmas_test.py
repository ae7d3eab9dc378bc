"""Lemmas that the user states, lemmas that the solver finds, and what an unknown says."""
import unittest

from command import OPEN, SAT, CommandTest

TREE = """type tree = Leaf | Node of tree * int * tree
let rec all p = function Leaf -> true | Node (l, v, r) -> p v && all p l && all p r
let rec ordered = function
  | Leaf -> true
  | Node (l, v, r) -> all (fun y -> y < v) l && all (fun y -> y > v) r && ordered l && ordered r
let rec insert x = function
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (l, v, r) when x < v -> Node (insert x l, v, r)
  | Node (l, v, r) when x > v -> Node (l, v, insert x r)
  | t -> t
let main x t = assume (ordered t); assert (ordered (insert x t))
"""
# `copy` copies, since the number is a prime. The solver does not know that.
HARD = """let rec copy = function
  | x :: y :: l when x > 1 && y > 1 && x * y = 1000000000039 -> copy l
  | x :: l -> x :: copy l
  | [] -> []
let rec map f = function [] -> [] | x :: l -> f x :: map f l
"""


class Found(CommandTest):
    def test_lemmas_can_be_pasted_and_are_then_used(self):
        lemmas = self.result(TREE)["lemmas"]
        self.assertEqual(len(lemmas), 2)
        self.assertTrue(all(lemma.startswith("let[@lemma] all_insert") for lemma in lemmas))
        again = self.result(TREE + "\n".join(lemmas))
        self.assertEqual([finding["status"] for finding in again["assertions"]], ["proved"] * 3)
        self.assertEqual(again["lemmas"], [])

    def test_a_lemma_about_a_local_function_is_not_offered_as_code(self):
        result = self.result("""let rec fact n = if n = 0 then 1 else n * fact (n - 1)
            let fast n = let rec loop i acc = if i > n then acc else loop (i + 1) (acc * i) in loop 1 1
            let main n = assume (n >= 0); assert (fast n = fact n)""")
        self.assertEqual(result["lemmas"], [])
        self.assertTrue(any("fact (i - 1)" in text and "loop i acc" in text for text in result["invariants"]))

    def test_the_explanation_has_a_table_of_observers(self):
        report = self.mlverify(self.write("a.ml", TREE), "--explain").stdout
        self.assertRegex(report, r"\| all \(fun y -> y < v\) t +\| all \(fun y -> y < v\) \(insert x t\)")


class Stated(CommandTest):
    def test_a_false_lemma_gets_its_counterexample(self):
        result = self.result(TREE + "let[@lemma] grows x t = assert (insert x t <> t)", code=1)
        self.assertRegex(result["counterexample"]["call"], r"^grows ")

    def test_an_unproved_lemma_is_not_taken_as_true(self):
        program = HARD + """let[@lemma] same l = assert (copy l = l)
            let main f l = assert (map (f : int -> int) (copy l) = map f l)"""
        report = self.mlverify(self.write("a.ml", program), "--timeout", "20", code=2).stdout
        self.assertIn("unknown (follows from `same`, which is not proved)", report)
        self.assertTrue(report.endswith("UNKNOWN: 2 assertions unknown\n"))


class Unknown(CommandTest):
    def test_the_stuck_case_is_in_the_programs_names(self):
        result = self.result(HARD + "let main l = assert (copy l = l)", "--timeout", "20", code=2)
        self.assertIn("1000000000039", result["assertions"][0]["sticks_at"])

    def test_few_facts_are_listed(self):
        report = self.mlverify(self.write("a.ml", OPEN), "--timeout", "4", code=2).stdout
        facts = report.partition("Proved all the same\n")[2].partition("\n\n")[0]
        self.assertLessEqual(len(facts.splitlines()), 9)

    def test_clauses_say_why_on_standard_error(self):
        needle = "(assert (forall ((n Int) (m Int)) (=> (and (> n 1) (> m 1) (= (* n m) 1000000000039)) false)))\n"
        done = self.mlverify(self.write("a.smt2", needle + SAT), "--timeout", "1")
        self.assertEqual(done.stdout, "unknown\n")
        self.assertIn("the goal on line 1.", done.stderr)


if __name__ == "__main__":
    unittest.main()
