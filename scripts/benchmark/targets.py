"""The targets for start-up time, memory and scaling. Times are ratios taken in one run."""

import random
import statistics
import subprocess
import tempfile
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from pathlib import Path

from . import process
from .markdown import markdown_table

LIMIT_SECONDS = 120
BUILD_LIMIT_SECONDS = 1800
MOST_MEGABYTES = 200
MOST_FOR_TENFOLD_INPUT = 15
# How many times as long as `ocamlc -i` each example may take.
START_UP = {"reva.ml": 1.5, "2_lengths/01_take_drop.ml": 4, "3_sorting/01_isort.ml": 4,
            "4_queues/01_queue.ml": 4}
# Shares of the time of release 1.0.0.
FIRST_RUN = 0.8
LONG_LITERAL = 0.2
BUILT_INS = "let assume (_ : bool) = ()\nlet eq_as_multiset = ( = )\nlet eq_as_set = ( = )\n"


@dataclass(frozen=True)
class Row:
    subject: str
    measured: str
    value: float
    target: float
    unit: str

    @property
    def met(self) -> bool:
        return self.value <= self.target


def time_ratio(subject: str, first: process.Command, second: process.Command, target: float,
               runs: int) -> Row:
    """The two commands take turns, after one run each to warm the caches. Both must succeed."""
    outcomes = [[process.run(command, LIMIT_SECONDS) for command in (first, second)]
                for _ in range(runs + 1)][1:]
    if any(outcome.code != 0 for pair in outcomes for outcome in pair):
        return Row(subject, "a run did not succeed", float("inf"), target, "x")
    a, b = (statistics.median(outcome.seconds for outcome in side) for side in zip(*outcomes))
    return Row(subject, f"{a * 1000:.0f} ms / {b * 1000:.0f} ms", a / b, target, "x")


def start_up(program: Path, examples: Path, scratch: Path, runs: int) -> Iterator[Row]:
    for name, target in START_UP.items():
        example = examples / name
        typed = scratch / "typed.ml"
        typed.write_text(BUILT_INS + example.read_text())
        yield time_ratio(f"{example.name} against `ocamlc -i`", [program, example], ["ocamlc", "-i", typed],
                         target, runs)


def memory(program: Path, examples: Path) -> Row:
    peak, name = max((process.peak_megabytes([program, example], LIMIT_SECONDS), example.name)
                     for example in examples.rglob("*.ml"))
    return Row("Most memory on any example", name, peak, MOST_MEGABYTES, " MB")


def functions(count: int) -> str:
    return "".join(f"let rec onto{i} l acc = match l with [] -> acc | x :: r -> onto{i} r (x :: acc)\n"
                   f"let check{i} l = assert (onto{i} (onto{i} l []) [] = l)\n" for i in range(count))


def literal(count: int) -> str:
    return ("let rec length l = match l with [] -> 0 | _ :: r -> 1 + length r\n"
            f"let numbers = [{'; '.join(map(str, range(count)))}]\n"
            "let main l = assert (length (numbers @ l) >= length l)\n")


def samples(count: int) -> str:
    chance = random.Random(1)
    words = ["".join(chance.choices("abcdefgh", k=chance.randrange(10))) for _ in range(2 * count)]
    return "".join(f"{a},{b},{a[::-1]}{b}\n" for a, b in zip(words[::2], words[1::2]))


def scaling(program: Path, scratch: Path, runs: int) -> Iterator[Row]:
    inputs: list[tuple[str, Callable[[int], str], int, list[str], str]] = [
        ("functions and asserts", functions, 50, [], ".ml"),
        ("elements in a literal", literal, 1000, [], ".ml"),
        ("rows for `infer`", samples, 10_000, ["infer"], ".csv"),
    ]
    for subject, generate, size, command, suffix in inputs:
        commands: list[process.Command] = []
        for count in (10 * size, size):
            path = scratch / f"{generate.__name__}{count}{suffix}"
            path.write_text(generate(count))
            commands.append([program, *command, path, "--timeout", str(LIMIT_SECONDS)])
        yield time_ratio(f"{10 * size:,} {subject} against {size:,}", commands[0], commands[1],
                         MOST_FOR_TENFOLD_INPUT, min(runs, 3))


def first_run(root: Path, commit: str, folder: Path) -> float:
    """The seconds that a newcomer waits: a fresh copy of a commit, and no compiler cache."""
    folder.mkdir()
    archive = subprocess.run(["git", "-C", root, "archive", commit], capture_output=True)
    if archive.returncode != 0:
        raise ValueError(f"{commit} is no commit of {root}")
    subprocess.run(["tar", "-x", "-C", folder], input=archive.stdout, check=True)
    outcome = process.run(["env", "CCACHE_DISABLE=1", folder / "scripts" / "run",
                           folder / "examples" / "reva.ml"], BUILD_LIMIT_SECONDS)
    if outcome.code != 0:
        raise ValueError(f"{commit} does not build and run")
    return outcome.seconds


def against_release(program: Path, root: Path, commit: str, scratch: Path) -> Iterator[Row]:
    then = first_run(root, commit, scratch / "release")
    now = first_run(root, "HEAD", scratch / "head")
    yield Row(f"The first `scripts/run` against that of {commit}", f"{now:.0f} s / {then:.0f} s",
              now / then, FIRST_RUN, "x")
    path = scratch / "literal.ml"
    path.write_text(literal(10_000))
    arguments: process.Command = [path, "--timeout", str(LIMIT_SECONDS)]
    yield time_ratio(f"10,000 elements in a literal against {commit}", [program, *arguments],
                     [scratch / "release" / "build" / "mlverify", *arguments], LONG_LITERAL, 3)


def measure(program: Path, root: Path, runs: int, release: str | None) -> list[Row]:
    examples = root / "examples"
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        return [*start_up(program, examples, scratch, runs), memory(program, examples),
                *scaling(program, scratch, runs),
                *(against_release(program, root, release, scratch) if release else [])]


def table(rows: list[Row]) -> str:
    return markdown_table(
        ["Measure", "Measured", "Result", "Target", "Met"],
        [[row.subject, row.measured, f"{row.value:.2f}{row.unit}", f"{row.target}{row.unit}",
          "yes" if row.met else "no"] for row in rows])
