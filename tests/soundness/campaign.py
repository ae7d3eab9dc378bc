"""What the two mutation tests share: their options, and the tally of a run."""

import argparse
import collections
import random
import subprocess
import sys
import tempfile
from pathlib import Path


def run(command, seconds):
    """The finished process; None if it takes too long."""
    try:
        return subprocess.run(command, stdin=subprocess.DEVNULL, capture_output=True, text=True,
                              errors="replace", timeout=seconds)
    except subprocess.TimeoutExpired:
        return None


class Fault(Exception):
    pass


def verdict_of(options, path, *flags):
    """Runs mlverify, which must neither crash nor hang."""
    done = run([options.build / "mlverify", path, "--timeout", str(options.timeout), *flags], 120)
    if done is None or done.returncode not in range(4):
        raise Fault(f"mlverify crashed or hung: {done.stderr if done else ''}")
    return done


def main(description, load, mutate, judge, suffix):
    """Judges seeded mutants of the inputs. `judge` names the outcome, or raises a Fault."""
    parser = argparse.ArgumentParser(description=description)
    parser.add_argument("build", type=Path, help="a build folder, with the tests built")
    parser.add_argument("folders", nargs="+", type=Path, help="where the inputs to mutate are")
    parser.add_argument("--mutants", type=int, default=40, help="thousands make a long run")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--timeout", type=float, default=0.5, help="seconds for each mutant")
    options = parser.parse_args()
    files = sorted(path for folder in options.folders for path in folder.rglob("*")
                   if path.suffix in (".ml", suffix))
    tally = collections.Counter()
    with tempfile.TemporaryDirectory() as scratch:
        mutant = Path(scratch) / f"mutant{suffix}"
        for number in range(20 * options.mutants):
            if tally.total() - tally["skipped"] == options.mutants:
                break
            chance = random.Random(f"{options.seed} {number}")
            source = chance.choice(files)
            text = load(options, source)
            try:
                mutant.write_text(mutate(text, chance) if text else "")
                tally[judge(options, mutant, chance) if text else "skipped"] += 1
            except Fault as fault:
                tally["FAULT"] += 1
                print(f"FAULT in this mutant of {source}: {fault}\n{mutant.read_text()}", flush=True)
    print(dict(tally))
    if tally["FAULT"] or tally.total() - tally["skipped"] < options.mutants:
        sys.exit("There were faults, or too few valid mutants.")
