"""Writes a loop's invariant into the program as an assertion, and has `ocaml` run it."""
import random
import re

from phrases import readings

HEADING = re.compile(r'File ".*?", line (\d+): loop invariant (.*)')
RUNS = 60


def is_testable(claim):
    """The others speak of values that the loop has no name for."""
    return not re.search(r"\bold |\bfinal |\blast'|\bcounter'|^for any ", claim)


def with_assertion(text, line, claim):
    """It is checked before each test of a `while` loop, and at the start of each round of a `for`."""
    lines = text.split("\n")
    check = f"Is.check (fun () -> {readings(claim)[0]});"
    lines[line - 1], count = re.subn(r"\bwhile |\bfor .*? do\b", lambda start: f"{start[0]} {check} ", lines[line - 1], 1)
    assert count == 1, f"line {line} starts no loop"
    return "\n".join(lines)


def loop_faults(text, invariants, prelude, toplevel, types_of, tally):
    for invariant in invariants:
        line, claim = HEADING.fullmatch(invariant).groups()
        if not is_testable(claim):
            tally["about a loop's earlier or unnamed values"] += 1
            continue
        program = f"{prelude}{with_assertion(text, int(line), claim)};;\n"
        signature = toplevel(program)
        if not (main := re.search(r"^val main : (.*) -> unit = <fun>", signature, re.M)):
            yield f"ill-typed: {invariant}"
            continue
        types, seeded = types_of(signature), random.Random(0)
        calls = (" ".join(types.value(seeded, kind) for kind in main[1].split(" -> ")) for _ in range(RUNS))
        runs = "".join(f"(try main {arguments} with _ -> ());;\n" for arguments in calls)
        held, broken = re.search(r"LOOP (\d+) (\d+)", toplevel(f"{program}{runs}Is.report_checks ();;\n")).groups()
        tally["run at their loops"] += 1
        if broken != "0" or held == "0":
            yield f"{'false' if broken != '0' else 'not run'}: {invariant}"
