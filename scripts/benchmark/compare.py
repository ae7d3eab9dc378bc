"""Runs solvers side by side on the same problems."""

import statistics
import sys
from concurrent.futures import ThreadPoolExecutor
from dataclasses import dataclass
from pathlib import Path
from typing import TextIO

from . import process
from .markdown import markdown_table
from .problems import ANSWERS, Problem

GRACE_SECONDS = 2
EXIT_CODES = {0: "safe", 1: "unsafe", 2: "unknown", 3: "refused"}


@dataclass(frozen=True)
class Solver:
    name: str
    command: list[str]


@dataclass(frozen=True)
class Run:
    problem: Problem
    answer: str
    seconds: float

    @property
    def wrong(self) -> bool:
        return self.answer in ANSWERS and self.problem.expected not in (None, self.answer)

    @property
    def solved(self) -> bool:
        return self.answer in ANSWERS and not self.wrong

    @property
    def faulty(self) -> bool:
        return self.wrong or self.answer in ("crashed", "overran")


Results = dict[str, list[Run]]


def mlverify(program: Path, timeout: int, without: str | None) -> Solver:
    command = [str(program), "--timeout", str(timeout)]
    if without is None:
        return Solver("mlverify", command)
    return Solver(f"without {without}", [*command, f"--without={without}"])


def z3(timeout: int) -> Solver:
    return Solver("z3", ["z3", f"-T:{timeout}"])


def attempt(solver: Solver, problem: Problem, timeout: int) -> Run:
    outcome = process.run([*solver.command, problem.path.absolute()], timeout + GRACE_SECONDS)
    answer = EXIT_CODES.get(outcome.code, "crashed")
    if outcome.seconds >= timeout + GRACE_SECONDS:
        answer = "overran"
    elif problem.path.suffix == ".smt2" and answer not in ("refused", "crashed"):
        first_line = outcome.output.partition("\n")[0]
        answer = first_line if first_line in ANSWERS else "unknown"
    return Run(problem, answer, outcome.seconds)


def run_all(solvers: list[Solver], problems: list[Problem], timeout: int, jobs: int,
            log: TextIO) -> Results:
    """The solvers take turns on each problem, so that a change in load hits them alike."""
    results: Results = {solver.name: [] for solver in solvers}
    turns = [(solver, problem) for problem in problems for solver in solvers]
    print("path", "expected", "solver", "answer", "seconds", sep="\t", file=log)
    with ThreadPoolExecutor(jobs) as pool:
        runs = pool.map(lambda turn: attempt(turn[0], turn[1], timeout), turns)
        for done, ((solver, problem), run) in enumerate(zip(turns, runs), start=1):
            results[solver.name].append(run)
            print(problem.path, problem.expected or "open", solver.name, run.answer,
                  f"{run.seconds:.3f}", sep="\t", file=log, flush=True)
            if sys.stderr.isatty():
                print(f"{done} of {len(turns)} runs", end="\r", file=sys.stderr)
    return results


def median_time(runs: list[Run]) -> str:
    return f"{statistics.median(run.seconds for run in runs) * 1000:.0f} ms" if runs else "-"


def summary(name: str, runs: list[Run]) -> list[object]:
    solved = [run for run in runs if run.solved]
    proved = sum(run.answer in ("sat", "safe") for run in solved)
    wrong = sum(run.wrong for run in runs)
    return [name, len(solved), proved, len(solved) - proved, sum(run.seconds <= 1 for run in solved),
            median_time(solved), wrong, sum(run.faulty for run in runs) - wrong]


def table(results: Results, timeout: int) -> str:
    text = f"{len(results['mlverify'])} problems, {timeout} s each.\n\n" + markdown_table(
        ["Solver", "Solved", "Proved", "Refuted", "Within 1 s", "Median", "Wrong", "Crashed or overran"],
        [summary(name, runs) for name, runs in results.items()])
    if "z3" in results:
        both = [(a, b) for a, b in zip(results["mlverify"], results["z3"]) if a.solved and b.solved]
        text += (f"\nOn the {len(both)} problems that both solve, the median is "
                 f"{median_time([a for a, _ in both])} for mlverify and "
                 f"{median_time([b for _, b in both])} for z3. They contradict each other on "
                 f"{sum(a.answer != b.answer for a, b in both)} with no expected answer.\n")
    return text
