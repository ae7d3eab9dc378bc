#!/usr/bin/env python3
"""Checks on generated programs that mlverify agrees with `ocaml` on types, values and exceptions.

With --modules, the programs are of modules, signatures and names that hide each other.
With --state, they are of cells, loops and mutable structures.
With --mlverify, it also checks that the clauses of a program agree with those values.
A program that disagrees is left in the current folder as oracle_SEED.ml.
"""
import argparse
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

import modules
import state
from generator import generate
from toplevel import ask_ocaml, output_of

CASES = 12


def check_clauses(options, path, index, outcome, tally):
    """`main` is safe if it asserts the true outcome, and unsafe if it asserts anything else."""
    if outcome.startswith("Exception: "):
        pattern = re.sub(r"(Assert|Match)_failure", r"\g<0> _", outcome.removeprefix("Exception: "))
        holds = f"(match case{index} () with _ -> false | exception {pattern} -> true)"
    else:
        holds = f"(case{index} () = ({outcome}))"
    for claim, wrong in ((holds, "unsat"), (f"(not {holds})", "sat")):
        claimed = path.with_name("claim.ml")
        claimed.write_text(f"{path.read_text()}let main () = assert {claim}\n")
        clauses = output_of([options.mlverify, "chc", claimed])
        answer = output_of([options.mlverify, "solve", "--timeout", "1", "-"], clauses).partition("\n")[0]
        tally[f"clauses {answer}"] += 1
        if answer == wrong or answer not in ("sat", "unsat", "unknown"):
            yield f"the clauses of assert {claim} are answered {answer!r}"


def disagreements(options, seed, path, tally):
    phrases, cases = modules.generate(seed) if options.modules else ((state.generate if options.state else generate)(seed, CASES), CASES)
    path.write_text("".join(phrase + "\n" for phrase in phrases))
    expected = ask_ocaml(phrases, cases)
    if expected is None:
        tally["programs that crash ocaml"] += 1
        return
    actual = output_of([options.evaluate, path]).splitlines()
    if len(actual) != len(expected):
        yield "\n".join(actual) or "evaluate gave no answer"
        return
    for theirs, ours in zip(expected, actual):
        if ours == "inconclusive":
            tally[ours] += 1
        elif ours != theirs:
            yield f"ocaml: {theirs}\n ours: {ours}"
        else:
            tally["types" if " : " in ours else "exceptions" if "Exception" in ours else "values"] += 1
    for index in range(options.clause_cases if options.mlverify else 0):
        if index < cases and actual[index - cases] != "inconclusive":
            yield from check_clauses(options, path, index, expected[index - cases], tally)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("evaluate", help="the program built from evaluate.cpp")
    parser.add_argument("--mlverify")
    parser.add_argument("--modules", action="store_true")
    parser.add_argument("--state", action="store_true")
    parser.add_argument("--clause-cases", type=int, default=1, help="of each program")
    parser.add_argument("--seed", type=int, default=0, help="of the first program")
    parser.add_argument("--programs", type=int, default=40)
    options = parser.parse_args()
    tally = Counter()
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "program.ml"
        for seed in range(options.seed, options.seed + options.programs):
            for message in disagreements(options, seed, path, tally):
                tally["disagreements"] += 1
                Path(f"oracle_{seed}.ml").write_text(path.read_text())
                print(f"oracle_{seed}.ml:\n{message}", flush=True)
    print(dict(sorted(tally.items())))
    return 1 if tally["disagreements"] or not tally["values"] else 0


if __name__ == "__main__":
    sys.exit(main())
