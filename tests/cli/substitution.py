"""Checks a model with z3, by putting its definitions in the place of the declarations."""
import re
import subprocess

TOKEN = re.compile(r';[^\n]*|\|[^|]*\||"[^"]*"|[()]')


def commands_of(text):
    commands, depth = [], 0
    for token in TOKEN.finditer(text):
        if token[0] == "(" and depth == 0:
            start = token.start()
        depth += {"(": 1, ")": -1}.get(token[0], 0)
        if token[0] == ")" and depth == 0:
            commands.append(text[start:token.end()])
    return commands


def substituted(script, model, options=()):
    """What z3 says to the negation of each assertion: `unsat` where the model makes it true."""
    commands = commands_of(script)
    sorts = [command for command in commands if command.startswith(("(declare-datatype", "(define-sort"))]
    checks = [f"(push) (assert (not {command[len('(assert'):]}) (check-sat) (pop)"
              for command in commands if command.startswith("(assert")]
    text = "\n".join([*sorts, *commands_of(model.strip()[1:-1]), *checks])
    return subprocess.run(["z3", "-in", *options], input=text, capture_output=True, text=True).stdout.splitlines()
