"""Folders and several files: order, exit codes, expectations, JUnit, colour and progress."""
import json
import os
import pty
import unittest
from xml.etree import ElementTree

from command import ILL_TYPED, OPEN, SAFE, SAT, UNSAFE, CommandTest


class Batches(CommandTest):
    def fill(self):
        for name, text in (("c.ml", SAFE), ("a.ml", ILL_TYPED), ("b/<&>.ml", UNSAFE), ("_build/c.ml", UNSAFE)):
            self.write(f"suite/{name}", text)

    def test_one_bad_file_does_not_stop_the_rest(self):
        self.fill()
        report = self.mlverify("suite", "--jobs", "3", code=3).stdout
        table = [line.split()[:2] for line in report.splitlines()[-5:-2]]
        self.assertEqual(table, [["error", "suite/a.ml"], ["unsafe", "suite/b/<&>.ml"], ["safe", "suite/c.ml"]])
        self.assertTrue(report.endswith("3 files: 1 safe, 1 unsafe, 1 error\n"))
        self.assertEqual(self.mlverify("suite", "--jobs", "1", code=3).stdout, report)

    def test_json_has_one_line_for_each_input(self):
        self.fill()
        lines = self.mlverify("suite", self.write("d.smt2", SAT), "--json", "--jobs", "2", code=3).stdout.splitlines()
        self.assertEqual([json.loads(line)["verdict"] for line in lines], ["error", "unsafe", "safe", "sat"])
        for line in lines:
            self.assertLessEqual({"file", "assertions", "invariants", "counterexample", "seconds"}, set(json.loads(line)))

    def test_unsafe_outranks_unknown(self):
        self.mlverify(self.write("open.ml", OPEN), self.write("bad.ml", UNSAFE), "--timeout", "3", "--jobs", "2", code=1)

    def test_junit(self):
        self.fill()
        self.write("suite/d.ml", 'let main () = failwith "]]>\x01&"')
        self.mlverify("suite", "--junit", "out.xml", code=3)
        suite = ElementTree.fromstring(self.read("out.xml")).find("testsuite")
        self.assertEqual([suite.get(key) for key in ("tests", "failures", "errors")], ["4", "2", "1"])
        self.assertEqual([case[0].tag for case in suite], ["error", "failure", "system-out", "failure"])
        self.assertEqual(suite[1].get("name"), "suite/b/<&>.ml")

    def test_junit_names_are_distinct(self):
        def names(*arguments):
            self.mlverify(*arguments, "--junit", "out.xml")
            return [case.get("name") for case in ElementTree.fromstring(self.read("out.xml")).iter("testcase")]
        self.write("a.ml", "let one = 1")
        self.assertEqual(names("a.ml", "a.ml", self.write("a.ml (2)", "let two = 2")), ["a.ml", "a.ml (2)", "a.ml (2) (2)"])
        self.assertEqual(names("a.ml", "--spec", self.write("<p>.ml", "let p () = assert (one = 1)")), ["a.ml --spec <p>.ml"])

    def test_expect(self):
        self.write("suite/a.ml", "(* expect: unsafe *)\n" + UNSAFE)
        self.write("suite/b.ml", SAFE)
        self.write("suite/c.ml", ILL_TYPED + "(*expect:error*)")
        self.assertIn("all as expected", self.mlverify("suite", "--expect").stdout)
        self.write("suite/d.ml", "(* expect: unsafe *)\n" + SAFE)
        self.assertIn("1 not as expected", self.mlverify("suite", "--expect", code=1).stdout)
        self.mlverify(self.write("e.ml", UNSAFE), "--expect", code=1)
        self.mlverify(self.write("e.smt2", "; expect: unsat\n" + SAT), "--expect", code=1)
        self.assertIn("unsfe", self.mlverify(self.write("e.ml", "(* expect: unsfe *)" + SAFE), "--expect", code=3).stderr)

    def test_a_specification_in_the_folder_is_not_an_input(self):
        self.write("suite/a.ml", "let double n = n + n")
        self.write("suite/spec.ml", "let claim n = assert (double n = 2 * n)")
        self.assertIn("1 file: 1 safe", self.mlverify("suite", "--spec", "suite/spec.ml").stdout)


class Terminals(CommandTest):
    def on_terminal(self, *arguments, **variables):
        ours, theirs = pty.openpty()
        self.addCleanup(os.close, ours)
        self.mlverify(*arguments, stdout=theirs, stderr=theirs, env={"TERM": "xterm", **variables})
        os.close(theirs)
        shown = b""
        try:
            while chunk := os.read(ours, 4096):
                shown += chunk
        except OSError:  # how a terminal says that its other end is closed
            pass
        return shown.decode()

    def test_colour(self):
        self.write("a.ml", SAFE)
        self.assertIn("\033[1;32m", self.on_terminal("a.ml"))
        self.assertNotIn("\033", self.on_terminal("a.ml", NO_COLOR="1"))
        self.assertNotIn("\033", self.on_terminal("a.ml", "--color", "never"))
        self.assertNotIn("\033", self.mlverify("a.ml").stdout)
        self.assertIn("\033", self.mlverify("a.ml", "--color", "always").stdout)

    def test_progress_is_for_terminals_only(self):
        self.write("a.ml", SAFE)
        self.assertIn("1 of 2 done", self.on_terminal("a.ml", "a.ml"))
        self.assertEqual(self.mlverify("a.ml", "a.ml").stderr, "")


if __name__ == "__main__":
    unittest.main()
