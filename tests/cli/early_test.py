"""A failure is printed as soon as it is known, and that changes nothing else."""
import subprocess
import threading
import unittest

from command import MLVERIFY, OPEN, CommandTest

# The first few runs find the one, and only the solver finds the other.
PLAIN = "let plain n = assert (n <> -1)\n"
NEEDLE = "let needle a b = assert (3 * a - 7 * b <> 98765 || b < 9)\n"
COLLATZ = OPEN.replace("let main", "let collatz")


class Early(CommandTest):
    def start(self, program, *arguments):
        command = subprocess.Popen([MLVERIFY, self.write("a.ml", program), *arguments],
                                   cwd=self.folder, stdout=subprocess.PIPE, text=True)
        watchdog = threading.Timer(120, command.kill)
        watchdog.start()
        for step in (command.stdout.close, command.wait, command.kill, watchdog.cancel):
            self.addCleanup(step)
        return command

    def next_counterexample(self, command):
        """The function that it calls."""
        return next((line.split()[1] for line in command.stdout if line.startswith("Counterexample: ")), None)

    def test_failures_can_be_read_while_the_work_goes_on(self):
        for bugs, calls in ((PLAIN, ["plain"]), (NEEDLE, ["needle"]), (NEEDLE + PLAIN, ["plain", "needle"])):
            command = self.start(COLLATZ + bugs, "--timeout", "1000000")
            self.assertEqual([self.next_counterexample(command) for _ in calls], calls)
            self.assertIsNone(command.poll())
            command.kill()

    def test_the_text_is_that_of_a_report_that_is_printed_whole(self):
        self.write("a.ml", "let pi = 3.14\nlet fine n = assert (n + 1 > n)\n" + NEEDLE + PLAIN)
        alone = self.mlverify("a.ml", code=1).stdout
        self.assertRegex(alone, r"(?s)pi.*Counterexample: plain.*Counterexample: needle.*: proved\n\nUNSAFE: 2")
        self.assertTrue(self.mlverify("a.ml", "a.ml", code=1).stdout.startswith(f"== a.ml\n{alone}\n== a.ml\n"))

    def test_json_keeps_the_order_of_the_source(self):
        result = self.result("let fine n = assert (n + 1 > n)\n" + NEEDLE + PLAIN, code=1)
        self.assertEqual([(one["line"], one["status"]) for one in result["assertions"]],
                         [(1, "proved"), (2, "fails"), (3, "fails")])

    def test_a_reader_may_leave_after_the_failure(self):
        command = self.start(COLLATZ + PLAIN, "--timeout", "20", "--replay", "bug.ml")
        self.assertEqual(self.next_counterexample(command), "plain")
        command.stdout.close()
        self.assertEqual(command.wait(), 1)
        self.assertIn("plain (-1)", self.read("bug.ml"))


if __name__ == "__main__":
    unittest.main()
