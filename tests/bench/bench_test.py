"""Runs the benchmark on a tiny set of problems, in each of the layouts that it reads."""

import subprocess
import sys
import tempfile
import unittest
import xml.etree.ElementTree
from pathlib import Path

MLVERIFY = sys.argv.pop(1)
SCRIPTS = Path(__file__).resolve().parents[2] / "scripts"
CLAUSES = "(set-logic HORN) (declare-fun p (Int) Bool) (assert (p 0)) (assert (not (p {}))) (check-sat)"


class Compare(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        for name, goal, verdict in [("no", 0, "false"), ("yes", 1, "true"), ("other", 2, "true")]:
            (self.folder / f"{name}.smt2").write_text(CLAUSES.format(goal))
            (self.folder / f"{name}.yml").write_text(f"properties:\n- expected_verdict: {verdict}\n")

    def compare(self, problems, *flags):
        """The exit code, and for each solver how many it solved, proved, refuted and got wrong."""
        done = subprocess.run([sys.executable, "-B", "-m", "benchmark", "compare", problems, "--mlverify", MLVERIFY,
                               "--out", self.folder / "out", "--timeout", "120", *flags],
                              cwd=SCRIPTS, capture_output=True, text=True)
        rows = [line.strip("| ").split(" | ") for line in done.stdout.splitlines() if line.startswith("|")]
        return done.returncode, {row[0]: [*map(int, row[1:4]), int(row[6])] for row in rows[2:]}

    def test_a_checkout_is_read_through_its_track(self):
        (self.folder / "ADT-LIA.set").write_text("no.yml\nyes.yml\n")
        solved = [2, 1, 1, 0]
        self.assertEqual(self.compare(self.folder, "--without", "words"),
                         (0, {"mlverify": solved, "without words": solved, "z3": solved}))
        plot = xml.etree.ElementTree.parse(self.folder / "out/cactus.svg").getroot()
        self.assertIn("z3 (2)", plot.itertext())

    def test_a_wrong_answer_fails_the_run(self):
        index = self.folder / "index.tsv"
        index.write_text("path\texpected\nno.smt2\tsat\nyes.smt2\topen\n")
        self.assertEqual(self.compare(index, "--no-z3"), (1, {"mlverify": [1, 1, 0, 1]}))

    def test_a_missing_problem_is_an_error(self):
        index = self.folder / "index.tsv"
        index.write_text("absent.smt2\tsat\n")
        self.assertEqual(self.compare(index), (3, {}))


unittest.main()
