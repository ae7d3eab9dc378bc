"""Verdicts and reports for one program."""
import subprocess
import unittest

from command import ILL_TYPED, OPEN, REVA, SAFE, UNSAFE, CommandTest


def statuses(result):
    return [finding["status"] for finding in result["assertions"]]


class Verdicts(CommandTest):
    def test_safe(self):
        result = self.result(SAFE)
        self.assertEqual((result["file"], result["verdict"], result["counterexample"]), ("a.ml", "safe", None))
        self.assertEqual(result["invariants"], ["reva l1 l2 = List.rev l1 @ l2"])
        place = [result["assertions"][0][key] for key in ("line", "column", "end_line", "end_column")]
        self.assertEqual(place, [2, 15, 2, 53])

    def test_unsafe(self):
        failure = self.result(UNSAFE, code=1)["counterexample"]
        self.assertRegex(failure["call"], r"^main \[")
        self.assertNotEqual(failure["left"], failure["right"])
        self.assertEqual(failure["exception"], "Assert_failure")

    def test_unknown_says_why_and_how_far_the_search_went(self):
        report = self.mlverify(self.write("a.ml", OPEN), "--timeout", "3", code=2).stdout
        self.assertIn("characters 27-52: unknown", report)
        self.assertIn("Why there is no verdict", report)
        self.assertRegex(report, r"No failure turned up in \d+ runs")
        self.assertTrue(report.endswith("UNKNOWN: 1 assertion unknown\n"))

    def test_an_error_has_its_place(self):
        done = self.mlverify(self.write("a.ml", ILL_TYPED), code=3)
        self.assertEqual(done.stdout, "")
        self.assertTrue(done.stderr.startswith('File "a.ml", line 1, characters 30-31:\n'))
        error = self.result(ILL_TYPED, code=3)["error"]
        self.assertEqual((error["line"], error["column"], error["internal"]), (1, 30, False))

    def test_each_assertion_gets_its_own_status(self):
        program = REVA + """let unused l = assert (l = [])
            let main l n =
              assert (reva (reva l []) [] = l);
              if List.length l < 0 then assert (n = 0);
              if n = 123456789 then assert (n > 0);
              assert (n <> 3)"""
        self.assertEqual(statuses(self.result(program, code=1)),
                         ["unreachable", "proved", "unreachable", "proved", "fails"])

    def test_a_library_failure_is_shown_at_the_call(self):
        finding = self.result("let main l =\n  List.hd l + 1", code=1)["assertions"][0]
        self.assertEqual((finding["kind"], finding["line"]), ("raise", 2))
        self.assertEqual(finding["counterexample"]["exception"], 'Failure "hd"')

    def test_a_program_without_input_is_decided_by_running_it(self):
        fib = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nlet () = assert (fib 22 = %d)"
        self.assertEqual(statuses(self.result(fib % 17711)), ["proved"])
        self.assertIsNone(self.result(fib % 17712, code=1)["counterexample"]["call"])

    def test_phrases_are_run_and_the_rest_is_proved(self):
        fib = "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2)\nlet () = assert (fib 22 = 17711)\n"
        self.assertEqual(statuses(self.result(fib + SAFE)), ["proved", "proved"])

    def test_a_failure_beyond_machine_integers_is_not_called_unsafe(self):
        result = self.result("let main n = assert (n + n <= max_int)", code=2)
        self.assertIn("beyond OCaml's range", result["reasons"][0])

    def test_no_assertion(self):
        report = self.mlverify(self.write("a.ml", "let first l = List.hd l\n" + REVA)).stdout
        self.assertIn('first l raises Failure "hd" only if l = []', report)
        self.assertIn("reva l1 l2 = List.rev l1 @ l2", report)
        self.assertIn("no assertion to check", report)

    def test_no_assertion_but_a_failing_phrase(self):
        self.assertEqual(self.result("let x = List.hd []", code=1)["verdict"], "unsafe")

    def test_the_same_seed_gives_the_same_report(self):
        for program, code in ((SAFE, 0), (UNSAFE, 1)):
            self.write("a.ml", program)
            reports = {self.mlverify("a.ml", "--seed", "7", "--explain", code=code).stdout for _ in range(3)}
            self.assertEqual(len(reports), 1)


class Properties(CommandTest):
    def test_check(self):
        self.result(REVA, "--check", "fun l -> reva (reva l []) [] = l")
        result = self.result(REVA, "--check", "fun l -> reva l [] = l", code=1)
        self.assertEqual(result["counterexample"]["call"], "(fun l -> reva l [] = l) [0; 1]")

    def test_entry_comes_before_the_file_too(self):
        self.write("a.ml", "let good n = assert (n + 1 > n)\nlet bad n = assert (n > 0)")
        self.mlverify("--entry", "good", "a.ml")
        self.mlverify("--entry", "good", "--entry", "bad", "a.ml", code=1)
        self.assertIn("goood", self.mlverify("a.ml", "--entry", "goood", code=3).stderr)

    def test_spec(self):
        result = self.result(REVA, "--spec", self.write("s.ml", "let claim l = assert (reva l [] = l)"), code=1)
        self.assertEqual(result["assertions"][0]["file"], "s.ml")

    def test_a_replay_repeats_the_choices(self):
        self.result("let main () = let a = read_int () in let b = read_int () in assert (a - 2 * b <> 98765 || b < 9)",
                    "--replay", "r.ml", code=1)
        done = subprocess.run(["ocaml", "r.ml"], cwd=self.folder, capture_output=True, text=True, input="")
        self.assertIn("Assert_failure", done.stderr)


class Explanations(CommandTest):
    def test_a_proof_is_explained_from_the_clauses_to_the_assertion(self):
        report = self.mlverify(self.write("a.ml", SAFE), "--explain").stdout
        for part in ("reva (x :: t) l2 = r  if  reva t (x :: l2) = r", "starts with A reversed", "(A, B, A^R B)",
                     "so      r = List.rev (x :: t) @ l2", "Why nothing fails"):
            self.assertIn(part, report)

    def test_a_counterexample_is_not_explained_by_a_proof(self):
        report = self.mlverify(self.write("a.ml", UNSAFE), "--explain", code=1).stdout
        self.assertIn("How the counterexample was found", report)
        self.assertNotIn("Why nothing fails", report)


class SavedFiles(CommandTest):
    def test_encodings_and_line_ends_change_nothing(self):
        text = "(* expect: unsafe *) (* café *)\n" + UNSAFE
        clean = self.mlverify(self.write("a.ml", text), "--expect").stdout
        for saved in (text.replace("\n", "\r\n").encode(), text.encode("utf-8-sig"), text.encode("utf-16"),
                      text.encode("latin-1"), text.rstrip().encode()):
            self.assertEqual(self.mlverify(self.write("a.ml", saved), "--expect").stdout, clean)

    def test_spaces_and_accents_in_the_path(self):
        name = self.write("mes devoirs/été 1.ml", SAFE)
        self.assertIn(f'File "{name}"', self.mlverify(name).stdout)

    def test_nothing_to_read(self):
        self.write("notes/a.txt", "")
        for name, message in (("missing.ml", "No such file"), ("notes", "no .ml file"),
                              (self.write("empty.ml", ""), "Error"), (self.write("a.csv", "a,b"), "mlverify infer")):
            self.assertIn(message, self.mlverify(name, code=3).stderr)


if __name__ == "__main__":
    unittest.main()
