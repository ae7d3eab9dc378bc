"""Outputs that cannot be written, limits that are reached, and processes that die."""
import json
import os
import resource
import signal
import subprocess
import time
import unittest
from pathlib import Path

from command import MLVERIFY, OPEN, SAFE, SANITIZED, UNSAFE, CommandTest


class Outputs(CommandTest):
    def test_an_input_is_never_overwritten(self):
        self.write("a.ml", UNSAFE)
        self.write("spec.ml", "let x = 1")
        (self.folder / "link.ml").symlink_to("a.ml")
        for option in ("--replay", "--certificate", "--html", "--junit"):
            for path in ("a.ml", "./a.ml", "link.ml", "spec.ml"):
                self.assertIn("is an input", self.mlverify("a.ml", "--spec", "spec.ml", option, path, code=3).stderr)
        self.assertEqual(self.read("a.ml"), UNSAFE)

    def test_a_program_is_not_taken_for_an_output_whose_name_was_forgotten(self):
        for name in ("a.ml", "b.ml", "solution.ml"):
            self.write(name, SAFE)
        for command in (["--proof"], ["--certificate"], ["grade", "--reference", "solution.ml", "--csv"]):
            self.assertIn("is OCaml source", self.mlverify(*command, "a.ml", "b.ml", code=3).stderr)
        self.assertEqual(self.read("a.ml"), SAFE)

    def test_a_command_with_no_verdict_writes_no_junit(self):
        self.mlverify(self.write("a.ml", SAFE), "--proof", "a.proof")
        self.mlverify("--junit", "a.proof", "recheck", "a.ml", "a.proof", code=3)
        self.mlverify("recheck", "a.ml", "a.proof")

    def test_unwritable_paths(self):
        self.write("a.ml", UNSAFE)
        for path, cause in (("no/r.ml", "No such file"), (".", "Is a directory"), ("/dev/full", "No space left")):
            self.assertIn(f"Cannot write {path}: {cause}", self.mlverify("a.ml", "--replay", path, code=3).stderr)
        self.assertIn("two outputs", self.mlverify("a.ml", "--html", "x", "--junit", "x", code=3).stderr)

    def test_a_write_that_fails_midway_leaves_the_old_file(self):
        self.write("a.ml", SAFE)
        self.write("a.html", "old")
        self.mlverify("a.ml", "--html", "a.html", code=3,
                      preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertEqual(self.read("a.html"), "old")
        self.assertEqual(sorted(os.listdir(self.folder)), ["a.html", "a.ml"])

    def test_full_standard_output(self):
        with open("/dev/full", "w") as full:
            self.assertIn("standard output", self.mlverify(self.write("a.ml", SAFE), code=3, stdout=full).stderr)

    def test_writing_to_standard_output_keeps_the_report(self):
        with open(self.folder / "log", "w") as log:
            self.mlverify(self.write("a.ml", SAFE), "--certificate", "/dev/stdout", stdout=log)
        self.assertRegex(self.read("log"), r"(?s)SAFE: .*\(check-sat")

    def test_writing_through_a_link_keeps_the_link(self):
        (self.folder / "link").symlink_to(self.write("target", "old"))
        self.mlverify(self.write("a.ml", UNSAFE), "--replay", "link", code=1)
        self.assertIn("reva", self.read("target"))


class Limits(CommandTest):
    def test_the_time_limit_ends_a_read_that_never_does(self):
        for name, code, answer in (("a.ml", 2, "UNKNOWN"), ("a.smt2", 0, "unknown")):
            os.mkfifo(self.folder / name)
            self.assertIn(answer, self.mlverify(name, "--timeout", "0.2", code=code).stdout)

    @unittest.skipIf(SANITIZED, "the sanitizer manages memory itself")
    def test_the_memory_limit_gives_unknown(self):
        program = SAFE + "(*" + "x" * 1_900_000 + "*)"
        self.assertIn("--memory", self.result(program, "--memory", "1", code=2)["reasons"][0])


def children_of(pid):
    try:
        return [int(word) for word in Path(f"/proc/{pid}/task/{pid}/children").read_text().split()]
    except OSError:
        return []


def is_running(pid):
    try:
        return Path(f"/proc/{pid}/stat").read_text().rpartition(") ")[2][0] != "Z"
    except OSError:
        return False


class Processes(CommandTest):
    def wait_until(self, condition):
        deadline = time.monotonic() + 60
        while not (value := condition()):
            self.assertLess(time.monotonic(), deadline)
            time.sleep(0.005)
        return value

    def start(self, *arguments):
        """The command, its worker for an open problem, and that worker's solver processes."""
        command = subprocess.Popen([MLVERIFY, self.write("open.ml", OPEN), *arguments, "--json", "--jobs", "1"],
                                   cwd=self.folder, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True,
                                   preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL))
        self.addCleanup(command.communicate)
        self.addCleanup(command.kill)
        worker = self.wait_until(lambda: children_of(command.pid))[0]
        return command, worker, self.wait_until(lambda: children_of(worker))

    def test_an_interrupt_leaves_no_process(self):
        command, worker, solvers = self.start("--timeout", "600")
        command.send_signal(signal.SIGINT)
        self.assertEqual(command.wait(), -signal.SIGINT)
        self.wait_until(lambda: not any(map(is_running, [worker, *solvers])))

    def test_a_crash_costs_only_its_own_file(self):
        command, worker, _ = self.start(self.write("a.ml", SAFE), "--timeout", "600")
        os.kill(worker, signal.SIGABRT)
        crashed, other = map(json.loads, command.stdout)
        self.assertEqual((crashed["error"]["internal"], other["verdict"], command.wait()), (True, "safe", 4))

    def test_a_killed_solver_is_no_proof_and_no_error(self):
        command, _, solvers = self.start("--timeout", "4")
        os.kill(solvers[0], signal.SIGKILL)
        self.assertIn("ended early", json.loads(command.stdout.readline())["reasons"][0])
        self.assertEqual(command.wait(), 2)


if __name__ == "__main__":
    unittest.main()
