"""Builds both packages, unpacks them away from the checkout, and uses what they hold."""

import gzip
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BUILD = Path(sys.argv.pop(1))


@unittest.skipUnless(shutil.which("dpkg-shlibdeps"), "needs Debian's dpkg-dev")
class Package(unittest.TestCase):
    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        cls.output("cpack", "--config", BUILD / "CPackConfig.cmake", "-B", cls.folder)
        cls.package = next(cls.folder.glob("mlverify_*.deb"))
        cls.output("dpkg-deb", "--extract", cls.package, cls.folder)
        cls.share = cls.folder / "usr/share"
        cls.program = cls.folder / "usr/bin/mlverify"
        cls.unpacked = cls.folder / "my folder"
        cls.unpacked.mkdir()
        cls.output("tar", "-xf", next(cls.folder.glob("mlverify-*.tar.gz")), "-C", cls.unpacked, "--strip-components=1")

    @classmethod
    def output(cls, *command, **options):
        return subprocess.run(command, cwd=cls.folder, check=True, stdout=subprocess.PIPE, text=True,
                              **options).stdout

    def options_in_help(self, *command):
        options = self.output(self.program, *command, "--help").partition("Examples:")[0]
        return set(re.findall(r"--[a-z][a-z-]+", options))

    def completions(self, *words):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '_mlverify "$1" "${@: -1}" "${@: -2:1}"; printf "%s\\n" "${COMPREPLY[@]}"')
        completion = self.share / "bash-completion/completions/mlverify"
        return set(self.output("bash", "-c", script, completion, self.program, *words).splitlines())

    def test_verifies_with_nothing_else_on_the_path(self):
        example = next(self.share.rglob("reva.ml"))
        self.assertIn("SAFE", self.output(self.program, example, "--timeout", "120", env={"PATH": ""}))

    def test_the_tarball_needs_only_the_c_library(self):
        program = self.unpacked / "bin/mlverify"
        libraries = dict(re.findall(r"(\S+)\.so\S* => (.*)", self.output("ldd", program)))
        outside = {name for name, path in libraries.items() if not path.startswith(str(self.unpacked))}
        self.assertEqual(outside, {"libc", "libm"})
        self.assertIn("libz3", libraries)
        (self.folder / "link").symlink_to(program)
        example = next(self.unpacked.rglob("reva.ml"))
        self.assertIn("SAFE", self.output(self.folder / "link", example, "--timeout", "120", env={"PATH": ""}))

    def test_both_find_their_own_module_for_cvc5(self):
        for root in (self.folder / "usr", self.unpacked):
            program = root / "bin/mlverify"
            installed = re.search(rb"\$ORIGIN/(\.\.[^\0]*cvc5\.so)", program.read_bytes())[1].decode()
            module = (program.parent / installed).resolve(strict=True)
            (self.folder / "module.so").unlink(missing_ok=True)
            (self.folder / "module.so").symlink_to(module)  # LD_PRELOAD takes no name with a space
            loaded = self.output(program, env={"LD_PRELOAD": "./module.so", "LD_TRACE_LOADED_OBJECTS": "1"})
            self.assertNotIn("not found", loaded)
        self.assertRegex(loaded, rf"libcvc5\S* => {re.escape(str(self.unpacked))}/")

    def test_both_carry_the_notices(self):
        for share in (self.share, self.unpacked / "share"):
            notices = share / "doc/mlverify/notices"
            for library in ("antlr4", "cli11", "json", "z3", "cvc5", "gmp", "fmt", "stdc++"):
                self.assertIn("Copyright", next(notices.glob(f"*{library}*.txt")).read_text())
                self.assertIn(library, (notices / "README").read_text())
            self.assertIn("GENERAL PUBLIC LICENSE", (notices / "common-licenses/GPL-3").read_text())

    def test_depends_on_the_solvers_and_not_on_java(self):
        depends = self.output("dpkg-deb", "--field", self.package, "Depends")
        needed = self.output("ldd", self.program, self.folder / "usr/lib/mlverify/mlverify-cvc5.so")
        for library in ("libz3", "libcvc5"):
            self.assertEqual(library in depends, library in needed)
        self.assertNotRegex(depends, "jre|java|ocaml")

    def test_man_page_has_just_the_options_of_the_program(self):
        page = gzip.decompress((self.share / "man/man1/mlverify.1.gz").read_bytes()).decode()
        documented = set(re.findall(r"--[a-z][a-z-]+", page.replace("\\-", "-")))
        self.assertEqual(documented, self.options_in_help().union(*map(self.options_in_help, ("infer", "grade", "recheck"))))

    def test_completes_commands_options_values_and_files(self):
        for name in ("a b.ml", "a.csv"):
            (self.folder / name).touch()
        self.assertEqual(self.completions("so"), {"solve"})
        self.assertEqual(self.completions("--"), self.options_in_help())
        self.assertEqual(self.completions("infer", "--no"), {"--no-header", "--no-reverse"})
        self.assertEqual(self.completions("--color", "a"), {"always", "auto"})
        self.assertEqual(self.completions("a"), {"a b.ml"})
        self.assertEqual(self.completions("infer", "a"), {"a.csv"})

    def test_completes_just_the_views_of_the_program(self):
        listed = re.search(r"Switch off a view: (.*)", self.output(self.program, "--help"))[1]
        self.assertEqual(self.completions("--without", ""), set(listed.split(", ")))


unittest.main()
