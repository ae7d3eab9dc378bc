"""The check that the ANTLR tool fits its runtime, in a project that has nothing else."""

import subprocess
import sys
import tempfile
import unittest
import zipfile
from pathlib import Path

CMAKE = sys.argv.pop(1)
MODULE = Path(__file__).resolve().parents[2] / "cmake/Antlr.cmake"
DEBIANS_JARS = [Path(f"/usr/share/java/{name}.jar")
                for name in ("antlr4", "antlr4-runtime", "antlr3-runtime", "stringtemplate4", "treelayout")]
OTHER_TOOL = """#!/bin/sh
if [ $# = 0 ]; then echo "ANTLR Parser Generator  Version 4.99"; exit; fi
mkdir -p "$3"; echo "#error for another runtime" | tee "$3/Trial.h" > "$3/Trial.cpp"
"""


class Antlr(unittest.TestCase):
    def setUp(self):
        self.folder = Path(self.enterContext(tempfile.TemporaryDirectory()))
        (self.folder / "CMakeLists.txt").write_text(
            f'cmake_minimum_required(VERSION 3.25)\nproject(trial CXX)\ninclude("{MODULE}")\n'
            'message("The tool is ${ANTLR4}")\n')

    def configure(self, option):
        done = subprocess.run([CMAKE, "-S", ".", "-B", "build", "-G", "Ninja", option], cwd=self.folder,
                              capture_output=True, text=True)
        return done.returncode, " ".join(done.stderr.split())

    @unittest.skipUnless(all(jar.exists() for jar in DEBIANS_JARS), "needs Debian's antlr4")
    def test_a_tool_that_does_not_fit_is_replaced_by_a_jar(self):
        tool = self.folder / "antlr4"
        tool.write_text(OTHER_TOOL)
        tool.chmod(0o755)
        code, message = self.configure(f"-DANTLR4_PROGRAM={tool}")
        self.assertEqual(code, 1)
        self.assertRegex(message, r"tool 4.99 .* runtime here is (4[.\d]+), .*-DANTLR_JAR=\S*antlr-\1-complete.jar")

        with zipfile.ZipFile(self.folder / "the tool.jar", "w") as jar:
            class_path = "".join(f"  {path}\n" for path in DEBIANS_JARS)
            jar.writestr("META-INF/MANIFEST.MF", f"Main-Class: org.antlr.v4.Tool\nClass-Path: \n{class_path}")
        code, message = self.configure("-DANTLR_JAR=the tool.jar")
        self.assertEqual(code, 0, message)
        self.assertIn(f"-jar;{self.folder.resolve()}/the tool.jar", message)

    def test_a_missing_jar(self):
        code, message = self.configure("-DANTLR_JAR=/missing.jar")
        self.assertEqual(code, 1)
        self.assertIn("/missing.jar, which does not exist", message)


unittest.main()
