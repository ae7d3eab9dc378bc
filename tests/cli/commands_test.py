"""`solve`, `chc`, `infer`, and mistakes on the command line."""
import json
import subprocess
import unittest

from command import ILL_TYPED, MLVERIFY, SAFE, SAT, UNSAFE, UNSAT, CommandTest


class Clauses(CommandTest):
    def test_every_answer_exits_with_zero(self):
        self.assertEqual(self.mlverify(self.write("a.smt2", SAT)).stdout, "sat\n")
        self.assertEqual(self.mlverify("solve", self.write("a.txt", UNSAT)).stdout, "unsat\n")
        self.assertEqual(self.mlverify("solve", "-", input=SAT).stdout, "sat\n")

    def test_an_extension_in_capitals(self):
        self.assertEqual(self.mlverify(self.write("A.SMT2", SAT)).stdout, "sat\n")

    def test_utf16(self):
        self.assertEqual(self.mlverify(self.write("a.smt2", SAT.encode("utf-16"))).stdout, "sat\n")

    def test_model(self):
        self.assertIn("(p 3)", self.mlverify(self.write("a.smt2", UNSAT), "--model").stdout)
        self.assertIn("(p 3)", str(json.loads(self.mlverify("a.smt2", "--json").stdout)["counterexample"]))
        invariants = json.loads(self.mlverify(self.write("a.smt2", SAT), "--json").stdout)["invariants"]
        self.assertTrue(invariants)
        self.assertTrue(all(text.startswith("(assert") and text.count("(") == text.count(")") for text in invariants))

    def test_a_query_is_answered_in_z3s_sense(self):
        self.assertEqual(self.mlverify("solve", "-", input="(declare-rel q ()) (rule q) (query q)").stdout, "sat\n")

    def test_bad_clauses_get_no_answer(self):
        done = self.mlverify(self.write("a.smt2", "\n(declare-fun p (Real) Bool)"), code=3)
        self.assertRegex(done.stdout, r'^\(error "line 2 .*"\)\n$')
        self.assertIn('File "a.smt2", line 2', done.stderr)

    def test_chc_gives_clauses_with_the_programs_verdict_that_z3_reads(self):
        for program, answer in ((SAFE, "sat\n"), (UNSAFE, "unsat\n")):
            clauses = self.mlverify("chc", self.write("a.ml", program)).stdout
            self.assertEqual(self.mlverify("solve", "-", input=clauses).stdout, answer)
        self.assertEqual(subprocess.run(["z3", "-in"], input=clauses, capture_output=True, text=True).stdout, "unsat\n")
        self.assertEqual(self.mlverify("chc", self.write("a.ml", ILL_TYPED), code=3).stdout, "")

    def test_without_switches_a_view_off(self):
        self.assertNotIn("reva l1 l2 = List.rev l1 @ l2",
                         subprocess.run([MLVERIFY, self.write("a.ml", SAFE), "--without", "words", "--without",
                                         "induction", "--timeout", "2"], cwd=self.folder, capture_output=True, text=True).stdout)


class Infer(CommandTest):
    def test_options_reach_the_inference(self):
        self.write("a.csv", "ab,ba\nabc,cba\n")
        self.assertIn("(x, x^R)", self.mlverify("infer", "a.csv").stdout)
        self.assertIn("(x, y)", self.mlverify("infer", "a.csv", "--no-reverse").stdout)
        self.assertIn("(x, x)", self.mlverify("infer", "a.csv", "--as", "multiset").stdout)
        self.mlverify("infer", "missing.csv", code=3)


class Usage(CommandTest):
    def test_help_and_version(self):
        self.assertIn("--certificate", self.mlverify("--help").stdout)
        self.assertRegex(self.mlverify("--version").stdout, r"^mlverify \d+\.\d+")

    def test_mistakes(self):
        self.write("a.ml", SAFE)
        self.write("a.smt2", SAT)
        for arguments in ([], ["a.ml", "--colour"], ["a.ml", "--timeout", "0"], ["a.ml", "--timeout", "nan"],
                          ["a.ml", "--jobs", "0"], ["a.ml", "--seed", "-1"], ["a.ml", "--color", "red"],
                          ["a.ml", "--without", "luck"], ["a.ml", "--model"], ["a.ml", "--html", ""],
                          ["a.smt2", "--replay", "r.ml"], ["a.ml", "a.ml", "--html", "a.html"],
                          ["solve"], ["chc", "a.ml", "a.ml"], ["a.ml", "--spec", "missing.ml"]):
            with self.subTest(arguments):
                done = self.mlverify(*arguments, code=3)
                self.assertEqual(done.stdout, "")
                self.assertTrue(done.stderr.startswith("Error: "), done.stderr)


if __name__ == "__main__":
    unittest.main()
