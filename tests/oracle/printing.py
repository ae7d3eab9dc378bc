"""OCaml expressions that print themselves with as few parentheses as OCaml allows.

An expression is a function of two things: the loosest level that may stand in its place, and what
follows it, since `let`, `match`, `fun` and `if` swallow as much as they can.
"""
SEQUENCE, COMMA, OR, AND, COMPARE, APPEND, CONS, ADD, MULTIPLY, POWER, SIGN, APPLY, ATOM = range(13)
LEFT_ASSOCIATIVE = (COMPARE, ADD, MULTIPLY)
LEVELS = {"||": OR, "&&": AND, "@": APPEND, "^": APPEND, "@@": APPEND, "::": CONS, "+": ADD,
          "-": ADD, "+?": ADD, "*": MULTIPLY, "/": MULTIPLY, "mod": MULTIPLY, "land": MULTIPLY,
          "lor": MULTIPLY, "lxor": MULTIPLY, "lsl": POWER, "lsr": POWER, "asr": POWER, "**!": POWER}


def show(expr):
    return expr(SEQUENCE, None)


def closed(level, render):
    def expr(loosest, follower):
        return render(follower) if level >= loosest else f"({render(None)})"
    return expr


def open_ended(swallowed, render):
    def expr(loosest, follower):
        return f"({render(None)})" if loosest >= APPLY or follower in swallowed else render(follower)
    return expr


def atom(text):
    return closed(ATOM, lambda _: text)


def number(value):
    return atom(str(value)) if value >= 0 else negate(atom(str(-value)))


def negate(operand):
    return closed(SIGN, lambda follower: "- " + operand(SIGN, follower))


def apply(function, *arguments):
    parts = (function, *arguments)
    return closed(APPLY, lambda _: " ".join(part(ATOM, None) for part in parts))


def construct(name, *arguments):
    if not arguments:
        return atom(name)
    return apply(atom(name), arguments[0] if len(arguments) == 1 else tuple_of(arguments))


def infix(left, name, right):
    level = LEVELS.get(name, COMPARE)
    left_level, right_level = (level, level + 1) if level in LEFT_ASSOCIATIVE else (level + 1, level)
    return closed(level, lambda follower:
                  f"{left(left_level, 'operator')} {name} {right(right_level, follower)}")


def tuple_of(parts):
    return closed(COMMA, lambda follower: ", ".join(
        [part(OR, "operator") for part in parts[:-1]] + [parts[-1](OR, follower)]))


def separated(items):
    return "; ".join(prefix + item(COMMA, ";" if i + 1 < len(items) else None)
                     for i, (prefix, item) in enumerate(items))


def list_of(elements):
    return atom("[" + separated([("", element) for element in elements]) + "]")


def record(fields, base=None):
    start = f"({show(base)}) with " if base else ""
    return atom("{ " + start + separated([(f"{label} = ", value) for label, value in fields]) + " }")


def field(subject, label):
    return atom(f"({show(subject)}).{label}")


def sequence(first, second):
    return closed(SEQUENCE, lambda follower: f"{first(COMMA, ';')}; {second(SEQUENCE, follower)}")


def ending_in(start, body):
    """`let ... in body` or `fun ... -> body`."""
    return open_ended(("operator", ";"), lambda follower: f"{start} {body(SEQUENCE, follower)}")


def conditional(condition, yes, no=None):
    start = f"if {show(condition)} then "
    if no is None:
        return open_ended(("operator", "else"), lambda follower: start + yes(COMMA, follower))
    return open_ended(("operator",), lambda follower:
                      f"{start}{yes(COMMA, 'else')} else {no(COMMA, follower)}")


def with_cases(start, cases):
    """`match`, `try` or `function`; a case is the text before its arrow, and its body."""
    return open_ended(("operator", ";", "|"), lambda follower: start + " " + " | ".join(
        f"{head} -> {body(SEQUENCE, '|' if i + 1 < len(cases) else follower)}"
        for i, (head, body) in enumerate(cases)))
