"""Reads back the invariants that mlverify prints, type-checks them, and runs them on random inputs."""
import argparse
import collections
import json
import random
import os
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from loops import HEADING, loop_faults
from phrases import names_in, readings
from values import Types, split

HERE = Path(__file__).parent
sys.path.append(str(HERE.parent / "oracle"))
from generator import Generator  # noqa: E402
from printing import show  # noqa: E402
from signatures import BOOL, CHAR, DECLARATIONS, INT, POINT, SHAPE, STRING  # noqa: E402

INPUTS = 60
KEYWORDS = set("""as else exception false fun function if in let match mod then true when with land lor lxor lsl lsr
    asr not min max fst snd raise ignore compare abs succ pred failwith string_of_int int_of_string char_of_int
    int_of_char string_of_bool lnot assume eq_as_multiset eq_as_set""".split())


def toplevel(text):
    return subprocess.run(["ocaml", "-w", "-a", "-noprompt", "-nopromptcont", "-color", "never"], text=True,
                          input="Format.set_margin 100000;;\n" + text, capture_output=True, timeout=120,
                          env=os.environ | {"OCAMLRUNPARAM": "l=1M"}).stdout  # OCaml 5 would fill a gigabyte of stack


def parameters(invariant, defined):
    return [name for name in names_in(invariant) if name not in KEYWORDS and name not in defined]


def definition(index, invariant, defined):
    """Of the two readings, the one that type-checks stands."""
    pattern = ", ".join([*parameters(invariant, defined), "()", "()"])
    return "".join(f"let invariant{index} ({pattern}) : bool = {reading};;\n"
                   for reading in dict.fromkeys(reversed(readings(invariant))))


def faults_of(path, report, tally):
    if report["verdict"] == "error":
        return [report["error"]["message"]] if report["error"]["internal"] else []
    # The toplevel cannot load a file that needs dune to find its modules.
    if not report["invariants"] or any((folder / "dune-project").exists() for folder in Path(path).parents[:2]):
        return []
    if any("is read as a list" in line or "unary" in line for line in report["notation"]):
        tally["not OCaml, as their notation says"] += len(report["invariants"])
        return []
    load = f'#use "{HERE / "prelude.ml"}";;\nprint_string "PROGRAM";;\n#use "{Path(path).resolve()}";;\n'
    signature = toplevel(load).partition("PROGRAM")[2]
    defined = set(re.findall(r"^val (\S+) :", signature, re.M))
    local = set(re.findall(r"\b(?:let|rec|and) ([a-z_][\w']*)", Path(path).read_text())) - defined
    types = Types(signature)
    invariants = dict(enumerate(text for text in report["invariants"] if not HEADING.match(text)))
    load += types.measures() + "".join(definition(*entry, defined) for entry in invariants.items())
    typed = dict(re.findall(r"^val invariant(\d+) : (.*) -> bool = <fun>", toplevel(load), re.M))

    faults = list(loop_faults(Path(path).read_text(), filter(HEADING.match, report["invariants"]),
                              f'#use "{HERE / "prelude.ml"}";;\n', toplevel, Types, tally))
    inputs, seeded = {}, random.Random(0)
    for index, invariant in invariants.items():
        fields = dict(zip(parameters(invariant, defined), split(typed.get(str(index), ""), "*")))
        if re.search(r"#\d|\(fun \.\.\.\)|\(let \S+ = ", invariant) or any("->" in fields[name] for name in local & set(fields)):
            tally["about functions that are not in scope"] += 1
        elif str(index) not in typed:
            faults.append(f"ill-typed: {invariant}\n  read as {readings(invariant)[0]}")
        else:
            try:
                inputs[index] = [types.value(seeded, typed[str(index)]) for _ in range(INPUTS)]
            except KeyError:
                tally["only type-checked"] += 1
    runs = "".join(f"Is.report {index} invariant{index} [{'; '.join(values)}];;\n" for index, values in inputs.items())
    results = {int(index): (int(held), int(broken)) for index, held, broken in
               re.findall(r"RESULT (\d+) (\d+) (-?\d+)", toplevel(load + runs))}
    for index, values in inputs.items():
        held, broken = results.get(index, (0, None))
        if broken is None:
            faults.append(f"not run: {invariants[index]}")
        elif broken >= 0:
            faults.append(f"false: {invariants[index]}\n  for {parameters(invariants[index], defined)} = {values[broken]}")
        tally["run" if held and "Is.typed" not in readings(invariants[index])[0] else "only type-checked"] += 1
    return faults


def catches_faults():
    wrong = ['grade x raises Failure "range" only if x < 0', "if x > 0 then grade x = x",
             "a is a prefix of [firsts a b]", "grade x = 'a'"]
    report = {"verdict": "safe", "invariants": wrong, "notation": []}
    loop = {**report, "invariants": ['File "a.ml", line 4: loop invariant !acc @ !todo = l']}
    return (len(faults_of(HERE / "programs" / "failures.ml", report, collections.Counter())) == len(wrong)
            and len(faults_of(HERE.parents[1] / "examples/9_loops/02_reverse.ml", loop, collections.Counter())) == 1)


def generated(seed):
    """A few recursive functions and no assertion, so that the report describes each."""
    generator = Generator(seed)
    kinds = {"int": INT, "bool": BOOL, "char": CHAR, "string": STRING, "shape": SHAPE, "point": POINT,
             "int list": ("list", INT), "char list": ("list", CHAR), "int option": ("option", INT),
             "(int * char)": ("*", INT, CHAR), "int tree": ("tree", INT)}
    functions = []
    while len(functions) < 4:
        name = f"f{len(functions)}"
        argument, element, result = (generator.random.choice(list(kinds)) for _ in range(3))
        scope = [("a", kinds[argument])]
        step = scope + [("x", kinds[element]), ("rest", ("list", kinds[element])), ("r", kinds[result])]
        base, again, body = (show(generator.expr(kinds[t], names, depth))
                             for t, names, depth in ((result, scope, 1), (argument, step[:2], 0), (result, step, 1)))
        text = (f"let rec {name} (a : {argument}) (l : {element} list) : {result} =\n"
                f"  match l with [] -> ({base})\n  | x :: rest -> let r = {name} ({again}) rest in ({body})")
        if "assert" not in text:
            functions.append(text)
    return "\n".join([*DECLARATIONS, *functions]) + "\n"


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("mlverify")
    parser.add_argument("folders", nargs="*", type=Path)
    parser.add_argument("--generated", type=int, default=0, metavar="COUNT")
    parser.add_argument("--seed", type=int, default=0, help="of the first generated program")
    parser.add_argument("--timeout", default="4")
    options = parser.parse_args()
    assert catches_faults()
    tally, failed = collections.Counter(), False
    with tempfile.TemporaryDirectory() as scratch:
        for seed in range(options.seed, options.seed + options.generated):
            Path(scratch, f"seed{seed}.ml").write_text(generated(seed))
        for path in sorted(path for folder in [*options.folders, Path(scratch)] for path in folder.rglob("*.ml")):
            done = subprocess.run([options.mlverify, path, "--json", "--timeout", options.timeout], capture_output=True)
            if faults := faults_of(path, json.loads(done.stdout), tally):
                print(path, *faults, path.read_text() if options.generated else "", sep="\n", flush=True)
                failed = True
    print("Invariants:", dict(tally))
    sys.exit(failed or not tally["run"])


if __name__ == "__main__":
    main()
