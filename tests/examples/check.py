"""Checks examples: the verdict that each states, its report, and its evidence.

A certificate is rechecked by z3 and cvc5, and a replay is run by ocaml.
"""
import argparse
import difflib
import itertools
import os
import subprocess
import sys
import tempfile
from pathlib import Path

CHECKERS = (["z3", "-t:20000"], ["cvc5", "--incremental", "--strings-exp", "--tlimit-per=20000"])


def run(*command):
    return subprocess.run(command, capture_output=True, text=True, stdin=subprocess.DEVNULL)


def certificate_faults(certificate):
    """Each obligation must be unsat for one of the checkers, and sat for neither."""
    count = certificate.read_text().count("(check-sat") if certificate.exists() else 0
    if count == 0:
        return ["there is no certificate, or it has no obligation"]
    replies = []
    for checker in CHECKERS:
        output = run(*checker, certificate).stdout
        if "(error" not in output:
            replies.append([line for line in output.splitlines() if line in ("sat", "unsat", "unknown")])
        answers = list(itertools.zip_longest(*replies))
        if len(answers) == count and all("unsat" in each and "sat" not in each for each in answers):
            return []
    return [f"of {count} obligations, the checkers said {replies}"]


def replay_faults(replay, report):
    headline = report.partition("\n")[0].rpartition(": ")[2]
    exception = headline.split()[1] if headline.startswith("raises") else "Assert_failure"
    signs = {"never ends": ["Stack overflow"], "does not fit the exercise": ["Exception: Failure"]}
    said = " ".join(run("ocaml", "-w", "-a", replay).stderr.split())
    is_same = all(sign in said for sign in signs.get(headline, ["Exception:", exception]))
    return [] if is_same else [f"ocaml did not fail in the same way: {said}"]


def arguments_for(example):
    """The files of a folder `class` are submissions."""
    if example.parent.name != "class":
        return [example]
    return ["grade", example, "--reference", example.parent.with_name("solution.ml")]


def lines_to_compare(report):
    """Which facts a proof uses depends on the Z3 that wrote the reports, and on the compiler: scripts/sanitize has another."""
    if "version 4.8.12" in run("z3", "--version").stdout and "MLVERIFY_SANITIZED" not in os.environ:
        return report.splitlines()
    facts = ("Invariants\n", "Lemmas found and proved\n", "Notation\n")
    return "\n\n".join(part for part in report.split("\n\n") if not part.startswith(facts)).splitlines()


def faults_of(mlverify, example, update):
    with tempfile.TemporaryDirectory() as scratch:
        certificate, replay = Path(scratch, "certificate.smt2"), Path(scratch, "replay.ml")
        done = run(mlverify, *arguments_for(example), "--expect", "--timeout", "120",
                   "--certificate", certificate, "--replay", replay)
        if done.returncode != 0:
            return [done.stdout + done.stderr]
        expected = example.with_suffix(".expected")
        if update:
            expected.write_text(done.stdout)
            return []
        faults = list(difflib.unified_diff(lines_to_compare(expected.read_text()), lines_to_compare(done.stdout),
                                           str(expected), "now (scripts/update-reports accepts it)", lineterm=""))
        if "\nUNSAFE: " in done.stdout or "\nWRONG: " in done.stdout:
            return faults + replay_faults(replay, done.stdout)
        return faults + certificate_faults(certificate)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the expected reports")
    parser.add_argument("mlverify")
    parser.add_argument("examples", nargs="+", type=Path)
    options = parser.parse_args()
    failed = False
    for example in options.examples:
        if faults := faults_of(options.mlverify, example, options.update):
            print(example, *faults, sep="\n")
            failed = True
    sys.exit(failed)


if __name__ == "__main__":
    main()
