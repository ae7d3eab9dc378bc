"""Runs one command and measures it."""

import contextlib
import subprocess
import threading
import time
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from pathlib import Path

Command = Sequence[str | Path]


@dataclass(frozen=True)
class Outcome:
    code: int
    output: str
    seconds: float


@contextlib.contextmanager
def started(command: Command, limit: float, output: int) -> Iterator["subprocess.Popen[str]"]:
    """A timer ends the process at the limit: waiting with a timeout would poll, and blur the time."""
    with subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output,
                          stderr=subprocess.DEVNULL, text=True, errors="replace") as process:
        timer = threading.Timer(limit, process.kill)
        timer.start()
        try:
            yield process
        finally:
            timer.cancel()
            process.kill()


def run(command: Command, limit: float) -> Outcome:
    start = time.perf_counter()
    with started(command, limit, subprocess.PIPE) as process:
        output, _ = process.communicate()
        return Outcome(process.returncode, output, time.perf_counter() - start)


def peak_megabytes(command: Command, limit: float) -> float:
    """The most that the command's processes hold together, sampled about every millisecond."""
    peak = 0
    with started(command, limit, subprocess.DEVNULL) as process:
        while process.poll() is None:
            peak = max(peak, tree_kilobytes(process.pid))
            time.sleep(0.001)
    return peak / 1024


def tree_kilobytes(pid: int) -> int:
    """Adds up proportional set sizes, so that pages shared after a fork count once."""
    folder = Path("/proc") / str(pid)
    try:
        words = (folder / "smaps_rollup").read_text().split()
        children = [int(child) for task in (folder / "task").iterdir()
                    for child in (task / "children").read_text().split()]
        return int(words[words.index("Pss:") + 1]) + sum(map(tree_kilobytes, children))
    except (OSError, ValueError):  # it has just ended
        return 0
