"""Z3 and cvc5 read the models, derivations and clauses that mlverify prints."""
import re
import subprocess
import unittest
from pathlib import Path

from command import CommandTest

EXAMPLES = Path(__file__).parents[2] / "examples"

LIST = "(declare-datatype L ((nil) (cons (hd Int) (tl L))))\n"
LENGTH = """(assert (len nil 0))
(assert (forall ((x Int) (l L) (n Int)) (=> (len l n) (len (cons x l) (+ n 1)))))
(assert (forall ((l L) (n Int)) (=> (and (len l n) (= n 0)) (= l nil))))"""

# Each has its declarations, its clauses, and a part of its evidence.
SCRIPTS = [
    ("(declare-fun cnt (Int Int) Bool)",
     """(assert (cnt 0 0)) (assert (not (cnt 3 7)))
        (assert (forall ((i Int) (j Int)) (=> (cnt i j) (cnt (+ i 1) (+ j 2)))))""", "(assert"),
    (LIST + "(define-fun length ((n Int)) Int n) (declare-fun len (L Int) Bool)", LENGTH,
     "(declare-fun length_1 (L) Int)"),
    ("""(declare-datatypes ((Maybe 1) (Either 2))
          ((par (A) ((nothing) (just (it A)))) (par (A B) ((left (l A)) (right (r B))))))
        (declare-fun p ((Maybe Int) (Maybe Bool) (Either Int Bool)) Bool)""",
     """(assert (p (as nothing (Maybe Int)) (just true) ((as left (Either Int Bool)) 1)))
        (assert (forall ((a (Maybe Int)) (b (Maybe Bool)) (c (Either Int Bool))) (not (p a b c))))""",
     "(p (as nothing (Maybe Int)) (just true) ((as left (Either Int Bool)) 1))"),
    ("""(declare-datatype |my list| ((|the end|) (|a:b| (|1st| Int) (|re st| |my list|))))
        (declare-fun |assert| (|my list|) Bool) (declare-fun |check-sat| () Bool)""",
     """(assert (|assert| (|a:b| 1 |the end|))) (assert (not |check-sat|))
        (assert (forall ((l |my list|)) (=> (|assert| l) |check-sat|)))""", "(|assert| (|a:b| 1 |the end|))"),
    ("""(declare-datatype T ((leaf) (node (left T) (key Int) (right T))))
        (declare-fun add (Int T T) Bool) (declare-fun count (Int T Int) Bool)""",
     """(assert (forall ((x Int)) (and (count x leaf 0) (add x leaf (node leaf x leaf)))))
        (assert (forall ((a T) (b T) (x Int) (y Int) (m Int) (n Int))
          (=> (and (count x a m) (count x b n)) (count x (node a y b) (+ m n (ite (= x y) 1 0))))))
        (assert (forall ((a T) (b T) (c T) (x Int) (y Int)) (=> (add x a c) (add x (node a y b) (node b y c)))))
        (assert (forall ((a T) (b T) (x Int) (n Int)) (=> (and (add x a b) (count x b n)) (> n 0))))""",
     "(declare-fun"),
]

OTHER_CASES = """type formula = Var of int | Not of formula | And of formula * formula | Or of formula * formula
let rec strip f = match f with Not g -> strip g | _ -> f
let main f = assert (match strip f with Not _ -> false | _ -> true)
"""


class Evidence(CommandTest):
    def assert_parses(self, text):
        name = self.write("read.smt2", text.replace("(check-sat)", ""))
        for solver in (["z3"], ["cvc5", "--parse-only"]):
            done = subprocess.run([*solver, name], cwd=self.folder, capture_output=True, text=True)
            self.assertEqual((done.returncode, done.stdout), (0, ""), f"{solver[0]} on {text}{done.stderr}")

    def test_models_and_derivations(self):
        for declarations, clauses, part in SCRIPTS:
            with self.subTest(declarations):
                output = self.mlverify("solve", "-", "--model", "--without", "induction",
                                       input=declarations + clauses).stdout
                self.assertIn(part, output)
                commands, _, steps = output.partition("\n")[2].partition("(derivation")
                facts = "".join(f"(assert {fact})" for fact in re.findall(r"\(\d+ (.*) :line", steps))
                self.assert_parses(f"(set-logic HORN){declarations}\n{commands}{facts}")

    def test_clauses(self):
        for program in [self.write("a.ml", OTHER_CASES), *sorted(EXAMPLES.rglob("*.ml"))]:
            with self.subTest(program):
                self.assert_parses(self.mlverify("chc", program, "-I", EXAMPLES / "11_project/lib").stdout)


if __name__ == "__main__":
    unittest.main()
