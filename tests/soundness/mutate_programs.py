"""Mutates OCaml programs. No mutant that `ocaml` sees fail may be called safe, and each one that is
called unsafe must fail in its replay."""

import random
import re
import tempfile
from pathlib import Path

import campaign
from campaign import Fault, run
from ocaml_values import Unsupported, Values

PRELUDE = """exception Assumption_failed
let assume holds = if not holds then raise Assumption_failed
let eq_as_multiset a b = List.sort compare a = List.sort compare b
let eq_as_set a b = List.sort_uniq compare a = List.sort_uniq compare b
"""
TRY = "\n;; (try ignore ({}) with Assumption_failed | Stack_overflow | Out_of_memory -> ())"
CALLS = 150

NAME = r"(?!(?:in|then|else|with|if|match|let|rec|and|mod|when|fun|of|end|begin|as)\b)[a-z][\w']*"
OPERATORS = [["<", "<=", ">", ">=", "=", "<>"], ["+", "-", "*", "/"], ["&&", "||"], ["true", "false"]]
MUTATIONS = [
    # Change a constant or an operator.
    (r"\b\d+\b", lambda m, chance: f"({int(m[0]) + chance.choice([-1, 1])})"),
    *((r"(?<= )(?:%s)(?=[\s)])" % "|".join(re.escape(one) for one in group if one != "="),
       lambda m, chance, group=group: chance.choice(group)) for group in OPERATORS),
    # Swap two arguments, or use one twice.
    (rf"(?<=[\w)] )({NAME}) ({NAME})\b", lambda m, _: f"{m[2]} {m[1]}"),
    (rf"\b({NAME})( @ |, )({NAME})\b", lambda m, chance: m[3] + m[2] + chance.choice([m[1], m[3]])),
    # Drop a premise, an element, a reversal or a case.
    (r"\bassume\b", lambda m, _: "ignore"),
    (rf"\b{NAME} :: ", lambda m, _: ""),
    (r"\bList\.rev\b", lambda m, _: "(fun l -> l)"),
    (r"\n *\| .*->.*", lambda m, _: ""),
    # Fail only on a rare input, which sampling alone would miss.
    (rf"\b({NAME}) :: (?!.*->)", lambda m, _: f"(if {m[1]} = 4 then 0 else {m[1]}) :: "),
]


def load(_options, path):
    text = re.sub(r"\(\*.*?\*\)", "", path.read_text(), flags=re.DOTALL)
    return text if "assert" in text and "read_int" not in text and "main" in text else None


def mutate(text, chance):
    place, change = chance.choice([(place, change) for pattern, change in MUTATIONS
                                   for place in re.finditer(pattern, text)] or [(None, None)])
    return text[:place.start()] + change(place, chance) + text[place.end():] if place else text


def fails(path, seconds):
    """A mutant may loop while it allocates, hence the cap."""
    done = run(["prlimit", f"--as={1 << 30}", "ocaml", "-w", "-a", path], seconds)
    return bool(done) and "Exception:" in done.stderr and "Assumption_failed" not in done.stderr


def driver_for(mutant, chance):
    """A program that calls `main` on ever larger arguments; None if the mutant is not well typed."""
    driver = mutant.with_name("driver.ml")
    driver.write_text(PRELUDE + mutant.read_text())
    typed = run(["ocamlc", "-w", "-a", "-i", driver], 120)
    if typed.returncode != 0:
        return None
    values = Values(typed.stdout, chance)
    try:
        calls = [values.call("main", 1 + 5 * number // CALLS) for number in range(CALLS)]
    except Unsupported:
        return None
    driver.write_text(driver.read_text() + "".join(map(TRY.format, calls)))
    return driver


def judge(options, mutant, chance):
    driver = driver_for(mutant, chance)
    if driver is None:
        return "skipped"
    replay = mutant.with_name("replay.ml")
    replay.unlink(missing_ok=True)
    done = campaign.verdict_of(options, mutant, "--replay", replay)
    verdict = ["safe", "unsafe", "unknown", "skipped"][done.returncode]
    if verdict == "safe" and fails(driver, 2):
        raise Fault("it is called safe, but fails under ocaml")
    if verdict == "unsafe" and not fails(replay, 120):
        raise Fault("it is called unsafe, but its replay does not fail")
    return verdict


def check_oracle():
    with tempfile.TemporaryDirectory() as scratch:
        program = Path(scratch) / "program.ml"
        for claim, is_false in [("List.rev l = l", True), ("l @ [] = l", False)]:
            program.write_text(f"type 'a t = A | B of 'a list * bool\n"
                               f"let main = function A -> () | B (l, _) -> assert ({claim})")
            assert fails(driver_for(program, random.Random(1)), 120) == is_false, claim


check_oracle()
campaign.main(__doc__, load, mutate, judge, ".ml")
