"""Modules from other files, `#use`, and dune."""
import json
import os
import shutil
import subprocess
import unittest
from pathlib import Path

from command import MLVERIFY, CommandTest

EXAMPLES = Path(__file__).resolve().parents[2] / "examples"
HALF = "let half n =\n  assert (n >= 0);\n  n / 2\n"
USES_HALF = "let main n = assert (Util.half (abs n) <= abs n)\n"


class ProjectTest(CommandTest):
    def replayed(self, *arguments):
        """What `ocaml` says of the replay, in a folder that has nothing else."""
        self.write("alone/replay.ml", "")
        self.mlverify(*arguments, "--replay", "alone/replay.ml", code=1)
        done = subprocess.run(["ocaml", "-w", "-a", "replay.ml"], cwd=self.folder / "alone", capture_output=True, text=True)
        return " ".join(done.stderr.split())

    def dune(self, folder, *arguments):
        """The command gets ample time, as the machine may be busy."""
        self.write("bin/mlverify", f'#!/bin/sh\nexec "{MLVERIFY}" "$@" --timeout 120\n')
        (self.folder / "bin/mlverify").chmod(0o755)
        return subprocess.run(["dune", *arguments, "--root", "."], cwd=self.folder / folder, text=True,
                              env=dict(os.environ, PATH=f"{self.folder / 'bin'}:{os.environ['PATH']}"),
                              stdout=subprocess.PIPE, stderr=subprocess.STDOUT)


class Modules(ProjectTest):
    def test_a_module_beside_the_file_or_under_a_folder(self):
        self.write("lib/util.ml", HALF + "let unused () = assert (1 = 2)\nlet area r = 3.14 *. r\n")
        error = self.mlverify(self.write("a.ml", USES_HALF), code=3).stderr
        self.assertRegex(error, r'(?s)"a.ml", line 1.*Unbound module Util.*-I')
        report = self.result(USES_HALF, "-I", "lib")
        self.assertEqual([(one["file"], one["line"], one["status"]) for one in report["assertions"]],
                         [("a.ml", 1, "proved"), ("lib/util.ml", 2, "proved")])
        self.assertEqual(report["notes"], [])
        self.mlverify(self.write("lib/b.ml", USES_HALF), "--proof", "b.proof")
        self.mlverify("recheck", "a.ml", "b.proof", "-I", "lib")
        self.mlverify("a.ml", "-I", "nowhere", code=3)

    def test_a_failure_is_replayed_at_its_place(self):
        self.write("Util.ml", HALF)
        self.write("outer.ml", "let quarter n = Util.half (Util.half n)\n")
        self.write("outer.mli", "val quarter : int -> int\n")
        self.assertIn('Assert_failure ("Util.ml", 2, 2)', self.replayed(self.write("a.ml", "let p n = Outer.quarter n")))
        self.assertIn('"Util.ml"', self.replayed(self.write("b.ml", "let one = 1"), "--entry", "Util.half"))

    def test_an_interface_hides_names_and_types(self):
        self.write("util.ml", "type t = int\nlet secret = 1\nlet zero = 0\n")
        self.write("util.mli", "type t\nval zero : t\n")
        for use, message in (("secret", "Unbound value Util.secret"), ("zero", "of type Util.t")):
            self.assertIn(message, self.result(f"let main () = assert (Util.{use} = 1)", code=3)["error"]["message"])
        self.write("util.mli", "\nval absent : int\n")
        error = self.result("let main () = Util.absent", code=3)["error"]
        self.assertEqual((error["file"], error["line"]), ("util.mli", 2))

    def test_modules_run_first_and_once(self):
        self.write("counter.ml", "let n = ref 0\n")
        self.write("first.ml", "let () = incr Counter.n\nlet x = ()\n")
        self.result("let before = !Counter.n\nlet main () = First.x; First.x; assert (before = 1)")

    def test_standard_names(self):
        self.write("stack.ml", "let length _ = 7\nlet create () = ()\n")
        program = "let main () = assert (Stack.length (Stack.create ()) = 0)"
        self.assertIn("Stack is the standard module", self.result(program)["notes"][0])
        self.assertIn("Assert_failure", self.replayed("a.ml", "-I", "."))
        self.write("dune", "(executable (name a))")
        self.result(program, code=1)
        self.result("open Stdlib\n" + program)

    def test_a_dune_library(self):
        self.write("lib/dune", "; (library (name other))\n(library\n (public_name x)\n (name my_lib))")
        self.write("lib/util.ml", HALF)
        self.assertIn('"lib/util.ml"', self.replayed(self.write("a.ml", "let p n = My_lib.Util.half n"), "-I", "lib"))
        self.result("let main n = Other.Util.half n", "-I", "lib", code=3)

    def test_the_libraries_of_a_dune_project_need_no_option(self):
        self.write("src/lib/dune", "(library (name my_lib))")
        self.write("src/lib/util.ml", HALF)
        self.write("_build/default/dune", "(library (name my_lib))")
        self.write("test/dune", "(test (name a) (libraries my_lib))")
        self.write("test/a.ml", "let main n = My_lib.Util.half n")
        self.mlverify("test/a.ml", code=3)
        self.write("dune-project", "(lang dune 2.0)")
        self.assertIn('"src/lib/util.ml"', self.replayed("test/a.ml"))
        self.write("src/lib/my_lib.ml", "module Util = struct let half n = Util.half (abs n) end")
        self.mlverify("test/a.ml")

    def test_use(self):
        self.write("src/parts/half.ml", '#use "zero.ml";;\n' + HALF)
        self.write("src/parts/zero.ml", "open List\nlet zero = 0")
        self.write("src/a.ml", '#use "parts/half.ml";; let main n = assert (half n <> length [zero; 1])')
        self.assertEqual(len(json.loads(self.mlverify("src/a.ml", "--json", code=1).stdout)["assertions"]), 2)
        self.write("src/a.ml", '#use "parts/half.ml";; let main n = assert (half (abs n) <> length [zero; 1])')
        self.assertIn('Assert_failure ("src/a.ml", 1, 36)', self.replayed("src/a.ml"))
        self.write("src/b.ml", '#mod_use "parts/zero.ml";;\nlet main n = assert (n <> Zero.zero)')
        self.assertIn('Assert_failure ("src/b.ml", 2, 13)', self.replayed("src/b.ml"))


class BadProjects(ProjectTest):
    def assert_error(self, program, place, message, *arguments):
        error = self.result(program, *arguments, code=3)["error"]
        self.assertEqual((error["file"], error["line"]), place)
        self.assertIn(message, error["message"])

    def test_cycles(self):
        self.write("b.ml", "let x = C.x")
        self.write("c.ml", "\nlet x = B.x")
        self.assert_error("let main () = B.x", ("c.ml", 2), "b.ml -> c.ml -> b.ml")
        self.assert_error('#use "a.ml";;', ("a.ml", 1), "a.ml -> a.ml")

    def test_files_that_cannot_be_had(self):
        self.assert_error('#use "absent.ml";;\nlet main () = ()', ("a.ml", 1), "Cannot find absent.ml")
        (self.folder / "util.ml").mkdir()
        self.assert_error(USES_HALF, ("a.ml", 1), "Cannot read util.ml")
        os.mkfifo(self.folder / "pipe.ml")
        self.assert_error("let main () = Pipe.x", ("a.ml", 1), "Cannot read pipe.ml")
        self.write("broken.ml", "let x = 1\nlet y = x + true")
        self.assert_error("let main () = Broken.x", ("broken.ml", 2), "has type bool")

    def test_two_files_for_one_module(self):
        self.write("util.ml", "let x = 1")
        self.write("lib/util.ml", "let x = 2")
        self.write("lib/other.ml", "let x = Util.x")
        self.assert_error("let main () = assert (Util.x = 1 && Other.x = 1)", ("lib/other.ml", 1), "Two files", "-I", "lib")

    def test_no_output_replaces_a_module(self):
        files = {"util.ml": HALF, "util.mli": "val half : int -> int"}
        self.write("a.ml", "let main n = Util.half n")
        for name, text in files.items():
            self.write(name, text)
        for option in ("--replay", "--proof", "--certificate", "--html", "--junit"):
            for name, text in files.items():
                self.assertIn("will not be overwritten", self.mlverify("a.ml", option, name, code=3).stderr)
                self.assertEqual(self.read(name), text)

    def test_no_report_replaces_a_used_file_of_any_name(self):
        self.write("defs.txt", "let x = 1")
        self.write("a.ml", '#use "defs.txt";; let main () = assert (x = 1)')
        for option in ("--html", "--junit"):
            self.assertIn("will not be overwritten", self.mlverify("a.ml", option, "defs.txt", code=3).stderr)
            self.assertEqual(self.read("defs.txt"), "let x = 1")

    def test_a_submission_reads_no_other_file(self):
        self.write("class/solution.ml", "let double n = 2 * n")
        self.write("class/ada.ml", "let double n = n + n")
        for text in ("let double = Solution.double", "include Ada", '#use "solution.ml";;'):
            self.write("class/eve.ml", text)
            done = subprocess.run([MLVERIFY, "grade", "eve.ml", "--reference", "solution.ml", "--json"],
                                  cwd=self.folder / "class", capture_output=True, text=True)
            self.assertIn(json.loads(done.stdout)["mark"], ("error", "wrong"), text)
        self.mlverify("grade", "class/eve.ml", "--reference", "class/solution.ml", "-I", "class", code=3)


class Dune(ProjectTest):
    def test_dune_test_proves_the_example_and_finds_a_bug_in_it(self):
        shutil.copytree(EXAMPLES / "11_project", self.folder / "project")
        done = self.dune("project", "build", "@all", "@runtest")
        self.assertEqual(done.returncode, 0, done.stdout)
        self.assertIn("SAFE", done.stdout)
        self.write("project/lib/fifo.ml", self.read("project/lib/fifo.ml").replace("(front, x :: back)", "(x :: front, back)"))
        done = self.dune("project", "test")
        self.assertEqual(done.returncode, 1, done.stdout)
        self.assertIn("Counterexample: push_appends", done.stdout)


if __name__ == "__main__":
    unittest.main()
