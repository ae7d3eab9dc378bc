"""What the tests of the command share: a scratch folder, a few inputs, and a way to run it."""
import json
import os
import subprocess
import tempfile
import unittest
from pathlib import Path

MLVERIFY = str(Path(os.environ["MLVERIFY"]).resolve())
SANITIZED = "MLVERIFY_SANITIZED" in os.environ  # by scripts/sanitize: far slower, and with no cap on memory

REVA = "let rec reva l1 l2 = match l1 with [] -> l2 | x :: t -> reva t (x :: l2)\n"
SAFE = REVA + "let main a b = assert (reva (reva a b) [] = reva b a)\n"
UNSAFE = REVA + "let main a b = assert (reva a b = reva b a)\n"
# Whether this holds for all n is an open problem.
OPEN = """let rec reaches_one n seen =
  n = 1 || (not (List.mem n seen) && reaches_one (if n mod 2 = 0 then n / 2 else 3 * n + 1) (n :: seen))
let main n = if n > 0 then assert (reaches_one n [])
"""
ILL_TYPED = "let main l = assert (1 :: l = 2)\n"

COUNTER = """(declare-fun p (Int) Bool)
(assert (p 0))
(assert (forall ((n Int)) (=> (p n) (p (+ n 1)))))
(assert (forall ((n Int)) (=> (and (p n) (= n %s)) false)))
(check-sat)
"""
SAT = COUNTER % "(- 1)"
UNSAT = COUNTER % "3"


class CommandTest(unittest.TestCase):
    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.folder = Path(scratch.name)

    def write(self, name, content):
        path = self.folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return name

    def read(self, name):
        return (self.folder / name).read_text()

    def mlverify(self, *arguments, code=0, **settings):
        """Runs the command, with ample time unless told otherwise, and checks its exit code."""
        limit = [] if "--timeout" in arguments else ["--timeout", "120"]
        settings = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "input": "", **settings}
        done = subprocess.run([MLVERIFY, *arguments, *limit], cwd=self.folder, encoding="utf-8", timeout=300, **settings)
        self.assertEqual(done.returncode, code, f"{done.stdout}{done.stderr}")
        return done

    def result(self, program, *arguments, code=0):
        """The JSON object for a program."""
        return json.loads(self.mlverify(self.write("a.ml", program), "--json", *arguments, code=code).stdout)
