"""Finds the problems of a benchmark, and their expected answers."""

import re
from dataclasses import dataclass
from pathlib import Path

ANSWERS = {"sat", "unsat", "safe", "unsafe"}


@dataclass(frozen=True)
class Problem:
    path: Path
    expected: str | None


def load(source: Path) -> list[Problem]:
    """In a checkout of CHC-COMP, these are the problems of its ADT-LIA track."""
    if (source / "ADT-LIA.set").is_file():
        source /= "ADT-LIA.set"
    if source.is_dir():
        paths = sorted(source.rglob("*.smt2")) or sorted(source.rglob("*.ml"))
        found = [described(path) for path in paths]
    elif source.suffix == ".set":
        found = [described(path.with_suffix(".smt2"))
                 for line in lines(source) for path in sorted(source.parent.glob(line))]
    else:
        found = indexed(source)
    if not found:
        raise ValueError(f"{source} holds no problems")
    for problem in found:
        if not problem.path.is_file():
            raise ValueError(f"{source} names {problem.path}, which is missing")
    return found


def lines(path: Path) -> list[str]:
    stripped = (line.strip() for line in path.read_text(encoding="utf-8-sig").splitlines())
    return [line for line in stripped if line and not line.startswith("#")]


def indexed(index: Path) -> list[Problem]:
    rows = [(line.split("\t") + [""])[:2] for line in lines(index)]
    return [Problem(index.parent / name, expected if expected in ANSWERS else None)
            for name, expected in rows if name != "path"]


def described(path: Path) -> Problem:
    """CHC-COMP keeps a problem's verdict in a .yml file beside it, where `true` means sat."""
    task = path.with_suffix(".yml")
    verdict = re.search(r"expected_verdict:\s*(true|false)", task.read_text() if task.exists() else "")
    return Problem(path, None if verdict is None else "sat" if verdict[1] == "true" else "unsat")
