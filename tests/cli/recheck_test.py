"""`--proof` and `recheck`."""
import unittest
from pathlib import Path

from command import SAFE, SAT, UNSAFE, UNSAT, CommandTest

STORED = Path(__file__).resolve().parent / "proofs"


class Recheck(CommandTest):
    def prove(self, name, text):
        self.mlverify(self.write(name, text), "--proof", "a.proof")
        return self.read("a.proof")

    def test_a_proof_is_accepted(self):
        for name, text in (("a.ml", SAFE), ("a.smt2", SAT)):
            self.assertTrue(self.prove(name, text).startswith("(mlverify-proof 1)"))
            self.assertIn("ACCEPTED", self.mlverify("recheck", name, "a.proof").stdout)

    def test_stored_proofs_of_every_format_are_accepted(self):
        proofs = sorted(STORED.glob("format*/*.proof"))
        self.assertTrue(proofs)
        for proof in proofs:
            total = ["--total"] if "(rankings" in proof.read_text() else []
            self.assertIn("ACCEPTED", self.mlverify("recheck", str(proof.with_suffix("")), str(proof), *total).stdout)

    def test_the_step_that_fails_on_a_changed_problem_is_named(self):
        self.prove("a.ml", SAFE)
        self.write("a.ml", SAFE.replace("(x :: l2)", "(x :: t)"))
        self.assertRegex(self.mlverify("recheck", "a.ml", "a.proof", code=1).stdout,
                         r'(?s)File "a.proof", line \d+: .*REJECTED: step \d+ fails')
        self.prove("a.smt2", SAT)
        self.mlverify("recheck", self.write("a.smt2", UNSAT), "a.proof", code=1)

    def test_a_proof_does_not_pass_a_program_that_is_not_all_checked(self):
        self.prove("a.ml", SAFE)
        self.write("b.ml", SAFE + "let t = QCheck.Test.make QCheck.float (fun x -> x = 1.0)")
        self.assertIn("was not checked", self.mlverify("recheck", "b.ml", "a.proof", code=1).stdout)
        self.mlverify("recheck", "a.ml", "a.proof", "--spec", self.write("s.ml", "let helper x = x"), code=1)

    def test_a_proof_does_not_pass_a_property_that_no_run_checks(self):
        spec = "let p x = assume (x > %d && x < 5); assert (f x > x)"
        self.mlverify(self.write("a.ml", "let f x = x + 1"), "--spec", self.write("s.ml", spec % 0), "--proof", "a.proof")
        self.mlverify("recheck", "a.ml", "a.proof", "--spec", "s.ml")
        done = self.mlverify("recheck", "a.ml", "a.proof", "--spec", self.write("s.ml", spec % 9), code=1)
        self.assertIn("was not checked", done.stdout)

    def test_a_proof_must_prove_every_goal(self):
        proof = self.prove("a.smt2", SAT)
        self.write("a.proof", proof[:proof.index("(goal")])
        self.assertIn("no step proves goal", self.mlverify("recheck", "a.smt2", "a.proof", code=1).stdout)

    def test_malformed_and_foreign_proofs_are_bad_input(self):
        proof = self.prove("a.smt2", SAT)
        for text in ("", proof[:-5], proof.replace("proof 1", "proof 99"), SAT, self.prove("a.ml", SAFE)):
            done = self.mlverify("recheck", "a.smt2", self.write("b.proof", text), code=3)
            self.assertIn("b.proof", done.stderr)
        self.mlverify("recheck", "a.smt2", "missing.proof", code=3)

    def test_without_a_proof_the_file_is_left_alone(self):
        self.write("a.proof", "kept")
        self.mlverify(self.write("a.ml", UNSAFE), "--proof", "a.proof", code=1)
        self.assertEqual(self.read("a.proof"), "kept")


if __name__ == "__main__":
    unittest.main()
