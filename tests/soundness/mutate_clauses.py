"""Mutates clause sets: .smt2 files, and the clauses of OCaml programs. mlverify must never give the
opposite of Z3's answer, and its prover alone must never prove what can be refuted."""

import re
import tempfile
from pathlib import Path

import campaign
from campaign import Fault, run

# Z3 4.8.12 can answer `unsat` wrongly when it slices, and when it does not have to build a proof.
Z3 = ["z3", "fp.xform.slice=false", "proof=true"]
OPERATORS = {"<=": "<", "<": "<=", ">=": ">", ">": ">=", "+": "-", "and": "or"}


def load(options, path):
    if path.suffix == ".smt2":
        return path.read_text()
    done = run([options.build / "mlverify", "chc", path], 120)
    return done.stdout if done.returncode == 0 and "(assert" in done.stdout else None


def parse(text):
    unclosed = [[]]
    for token in re.findall(r';.*|\|[^|]*\||"[^"]*"|[()]|[^\s();]+', text):
        if token == "(":
            unclosed.append([])
        elif token == ")":
            unclosed[-2].append(unclosed.pop())
        elif not token.startswith(";"):
            unclosed[-1].append(token)
    return unclosed[0]


def show(form):
    return form if isinstance(form, str) else "(" + " ".join(map(show, form)) + ")"


def applications(form):
    if isinstance(form, str) or not form:
        return
    if form[0] in ("assert", "forall", "exists", "let"):
        yield from applications(form[-1])
        return
    if len(form) > 1 and form[0] != "=>":
        yield form
    for argument in form[1:]:
        yield from applications(argument)


def mutate(text, chance):
    commands = parse(text)
    places = [place for command in commands if command[0] == "assert" for place in applications(command)]
    if not places:
        return text
    form = chance.choice(places)
    one, other = (chance.randrange(1, len(form)) for _ in range(2))
    if form[0] == "and" and chance.random() < 0.8:
        form[one] = "true"
    elif show(form[one]).isdigit():
        form[one] = str(int(form[one]) + 1)
    elif show(form[0]) in OPERATORS:
        form[0] = OPERATORS[form[0]]
    elif form[0] == "not":
        form[1] = ["not", form[1]]
    elif one != other and form[0] != "=" and chance.random() < 0.6:
        form[one], form[other] = form[other], form[one]
    else:
        form[one] = form[other if one != other else len(form) - one]
    return "\n".join(map(show, commands))


def z3_answer(path, seconds):
    done = run([*Z3, path], seconds)
    return done.stdout.partition("\n")[0] if done else "timeout"


def is_proved_alone(options, path):
    prover = options.build / "tests/soundness/prove_only"
    done = run([prover, path, str(round(1000 * options.timeout))], 120)
    if done is None or done.returncode != 0:
        raise Fault("the prover alone crashed or hung")
    return done.stdout == "proved\n"


def judge(options, mutant, _chance):
    done = campaign.verdict_of(options, mutant)
    answer = done.stdout.partition("\n")[0]
    if done.returncode != 0:
        return "skipped"  # a swap can break the sorts
    if answer == "unknown":
        return answer
    if answer == "unsat" and is_proved_alone(options, mutant):
        raise Fault("it has a derivation, but the prover alone proves it")
    second_opinion = z3_answer(mutant, options.timeout)
    if {answer, second_opinion} == {"sat", "unsat"}:
        raise Fault(f"it is called {answer}, but Z3 says {second_opinion}")
    return f"{answer}, confirmed" if answer == second_opinion else answer


def check_oracle():
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "clauses.smt2"
        text = "(set-logic HORN) (declare-fun p (Int) Bool) (assert (p 1)) (assert (not (p 1))) (check-sat)"
        path.write_text("\n".join(map(show, parse(text))))
        assert z3_answer(path, 120) == "unsat"


check_oracle()
campaign.main(__doc__, load, mutate, judge, ".smt2")
