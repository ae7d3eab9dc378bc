"""Measures mlverify against z3 on a set of problems, or against its own speed targets."""

import argparse
import sys
from pathlib import Path

from . import cactus, compare, problems, targets

ROOT = Path(__file__).resolve().parents[2]
FAULT, BAD_INPUT = 1, 3


def positive(text: str) -> int:
    if int(text) < 1:
        raise ValueError(text)
    return int(text)


def parse_arguments() -> argparse.Namespace:
    common = argparse.ArgumentParser(add_help=False)
    common.add_argument("--mlverify", type=Path, default=ROOT / "build" / "mlverify",
                        metavar="PROGRAM", help="default: build/mlverify")
    common.add_argument("--out", type=Path, default=ROOT / "build" / "bench", metavar="FOLDER",
                        help="where the results go; default: build/bench")
    parser = argparse.ArgumentParser(prog="scripts/bench", description=__doc__)
    commands = parser.add_subparsers(dest="command", required=True)

    one = commands.add_parser("compare", parents=[common],
                              help="write results.tsv, table.md and cactus.svg for some problems")
    one.add_argument("problems", type=Path,
                     help="a checkout of the CHC-COMP benchmarks, one of its .set files, any "
                          "folder, or an index with lines PATH<tab>EXPECTED")
    one.add_argument("--timeout", type=positive, default=10, metavar="SECONDS", help="default: 10")
    one.add_argument("--every", type=positive, default=1, metavar="N", help="only each Nth problem")
    one.add_argument("--jobs", type=positive, default=1, metavar="N",
                     help="runs at once; each run of mlverify can use two cores")
    one.add_argument("--without", nargs="+", default=[], metavar="VIEW",
                     help="also run mlverify with each of these views switched off in turn")
    one.add_argument("--no-z3", action="store_true", help="leave z3 out")

    two = commands.add_parser("targets", parents=[common],
                              help="write targets.md: start-up time, memory and scaling")
    two.add_argument("--runs", type=positive, default=11, metavar="N",
                     help="runs behind each median; default: 11")
    two.add_argument("--against", metavar="COMMIT",
                     help="also build this release and HEAD from nothing, and compare them")
    return parser.parse_args()


def run_compare(options: argparse.Namespace) -> tuple[str, bool]:
    chosen = problems.load(options.problems)[:: options.every]
    solvers = [compare.mlverify(options.mlverify, options.timeout, view)
               for view in [None, *options.without]]
    if not options.no_z3 and all(problem.path.suffix == ".smt2" for problem in chosen):
        solvers.append(compare.z3(options.timeout))
    with (options.out / "results.tsv").open("w") as log:
        results = compare.run_all(solvers, chosen, options.timeout, options.jobs, log)
    table = compare.table(results, options.timeout)
    (options.out / "table.md").write_text(table)
    times = {name: [run.seconds for run in runs if run.solved] for name, runs in results.items()}
    (options.out / "cactus.svg").write_text(cactus.plot(times, len(chosen), options.timeout))
    return table, not any(run.faulty for name in results if name != "z3" for run in results[name])


def run_targets(options: argparse.Namespace) -> tuple[str, bool]:
    rows = targets.measure(options.mlverify, ROOT, options.runs, options.against)
    table = targets.table(rows)
    (options.out / "targets.md").write_text(table)
    return table, all(row.met for row in rows)


def main() -> int:
    options = parse_arguments()
    try:
        options.out.mkdir(parents=True, exist_ok=True)
        table, good = (run_compare if options.command == "compare" else run_targets)(options)
    except (OSError, ValueError) as error:
        print(f"Error: {error}", file=sys.stderr)
        return BAD_INPUT
    print(f"{table}\nWritten to {options.out}")
    return 0 if good else FAULT


sys.exit(main())
