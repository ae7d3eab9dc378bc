"""Seeded, well-typed, terminating OCaml programs.

Exceptions that carry different numbers are scattered through them, so that the order of evaluation
shows in the result.
"""
import random

from printing import (apply, atom, conditional, construct, ending_in, field, infix, list_of, negate,
                      number, record, sequence, show, tuple_of, with_cases)
from signatures import (BOOL, CHAR, CONSTRUCTORS, DECLARATIONS, FIELDS, INT, LIBRARY, POINT, SHAPE,
                        STRING, UNIT, is_variable, match)

CHARACTERS = ["'a'", "'b'", "'Z'", "'0'", "' '", r"'\n'", r"'\''", "'\"'"]
STRINGS = ['""', '"a"', '"ab"', '"b a "', '"12"', '"-0x1F"', r'"(*\t\065"', "{|b\"|}"]


def generalise(t):
    """Makes the rigid variables of a helper's type free for each use."""
    return (t[0][1:].upper(),) if t[0].startswith("'") else (t[0], *map(generalise, t[1:]))


class Generator:
    def __init__(self, seed):
        self.random = random.Random(seed)
        self.names = 0
        self.helpers = []
        self.raise_rate = self.random.choice([0, 0, 0.005, 0.02, 0.08])

    def chance(self, probability):
        return self.random.random() < probability

    def fresh(self):
        self.names += 1
        return f"v{self.names}" + ("'" if self.chance(0.1) else "")

    def type(self, depth=2, functions=True):
        if depth == 0 or self.chance(0.45):
            return self.random.choice([INT] * 6 + [BOOL, BOOL, CHAR, STRING, UNIT, SHAPE, POINT])
        name = self.random.choice(["list"] * 3 + ["option", "tree", "*", "*", "result"]
                                  + ["->"] * 2 * functions)
        arity = 2 if name in ("*", "result", "->") else 1
        return (name, *(self.type(depth - 1, functions) for _ in range(arity)))

    def pattern(self, t, depth, bound):
        """Adds its variables to `bound`; with None, it binds nothing."""
        if depth == 0 or self.chance(0.2) or t[0] == "->" or t[0].startswith("'"):
            if bound is None or self.chance(0.2):
                return "_"
            bound.append((self.fresh(), t))
            return bound[-1][0]
        if self.chance(0.12):
            return f"({self.pattern(t, depth, None)} | {self.pattern(t, depth, None)})"
        if bound is not None and self.chance(0.1):
            inner = self.pattern(t, depth, bound)
            bound.append((self.fresh(), t))
            return f"({inner} as {bound[-1][0]})"
        return self.shaped_pattern(t, lambda part: self.pattern(part, depth - 1, bound))

    def shaped_pattern(self, t, part):
        choose = self.random.choice
        if t[0] in CONSTRUCTORS:
            name, fields = choose(CONSTRUCTORS[t[0]](t))
            return f"({name} ({', '.join(map(part, fields))}))" if fields else name
        if t[0] == "list":
            if self.chance(0.5):
                return f"({part(t[1])} :: {part(t)})"
            return "[" + "; ".join(part(t[1]) for _ in range(choose([0, 0, 1, 2]))) + "]"
        if t[0] == "*":
            return "(" + ", ".join(map(part, t[1:])) + ")"
        if t == POINT:
            fields = self.random.sample(FIELDS, choose([1, 2, 3]))
            return "{ " + "".join(f"{label} = {part(ft)}; " for label, ft in fields) + "_ }"
        return choose({INT: ["0", "1", "2", "(-1)"], BOOL: ["true", "false"], UNIT: ["()"],
                       CHAR: CHARACTERS + ["('a' .. 'z')", "('0' .. 'a')"], STRING: STRINGS}[t])

    def cases(self, subject, t, scope, depth):
        result = []
        count = self.random.randint(1, 4)
        for index in range(count):
            bound = []
            is_default = index + 1 == count and self.chance(0.92)
            head = self.pattern(subject, 0 if is_default else 2, bound)
            if not is_default and self.chance(0.2):
                head += f" when ({show(self.expr(BOOL, scope + bound, depth - 1))})"
            result.append((head, self.expr(t, scope + bound, depth)))
        return result

    def handlers(self, t, scope, depth):
        name = self.fresh()
        heads = [(f"Stop {name}", [(name, INT)]), (f"Stop {name} when {name} mod 2 = 0", [(name, INT)]),
                 ("(Not_found | Division_by_zero)", []), (f"Failure {name}", [(name, STRING)]),
                 (f"Invalid_argument {name}", [(name, STRING)]),
                 ("(Match_failure _ | Assert_failure _)", []), ("_", [])]
        return [(head, self.expr(t, scope + bound, depth))
                for head, bound in self.random.sample(heads, self.random.randint(1, 3))]

    def expr(self, t, scope, depth):
        if self.chance(self.raise_rate):
            self.names += 1
            return apply(atom("raise"), construct("Stop", number(self.names)))
        variables = [name for name, other in scope if other == t]
        if variables and self.chance(0.8 if depth <= 0 else 0.15):
            return atom(self.random.choice(variables[-4:]))
        if depth <= 0:
            return self.value(t, scope, depth)
        form = self.random.choices(
            [self.value, self.operation, self.call, self.binding, self.matching, self.control,
             self.recursion], [3, 4, 7, 2, 2, 2, 0.7])[0]
        return form(t, scope, depth - 1)

    def value(self, t, scope, depth):
        def part(inner):
            return self.expr(inner, scope, depth - 1)
        choose = self.random.choice
        if t[0].startswith("'"):
            return atom(choose([name for name, other in scope if other == t]))
        if t[0] == "->":
            if depth > 0 and self.chance(0.3):
                return with_cases("function", self.cases(t[1], t[2], scope, depth - 1))
            bound = []
            head = self.pattern(t[1], 1 if self.chance(0.1) else 0, bound)
            return ending_in(f"fun {head} ->", self.expr(t[2], scope + bound, 1 if depth == 0 and self.chance(0.5) else depth))
        if t[0] in CONSTRUCTORS:
            options = CONSTRUCTORS[t[0]](t)
            name, fields = options[0] if depth < -1 else choose(options)
            return construct(name, *map(part, fields))
        if t[0] == "list":
            return list_of([part(t[1]) for _ in range(choose([0, 1, 2, 3, 3, 7] if t[1] == INT else [0, 1, 2, 2]))])
        if t[0] == "*":
            return tuple_of([part(inner) for inner in t[1:]])
        if t == POINT:
            fields = self.random.sample(FIELDS, choose([1, 2, 3]) if depth > 0 else 3)
            return record([(label, part(ft)) for label, ft in fields], part(t) if len(fields) < 3 else None)
        if t == INT:
            return number(choose([0, 0, 1, 1, 2, 3, 5, 7, -1, -2, -7, 97, 300]))
        return atom(choose({BOOL: ["true", "false"], UNIT: ["()"], CHAR: CHARACTERS, STRING: STRINGS}[t]))

    def operation(self, t, scope, depth):
        def part(inner):
            return self.expr(inner, scope, depth)
        choose = self.random.choice
        if t == INT and self.chance(0.25):
            return choose([lambda: negate(part(t)), lambda: field(part(POINT), "x"),
                           lambda: infix(part(t), choose(["lsl", "lsr", "asr"]), number(choose([0, 1, 3])))])()
        if t == INT:
            return infix(part(t), choose("+ + - - * / mod +? **! land lor lxor".split()), part(t))
        if t == BOOL and self.chance(0.35):
            return infix(part(t), choose(["&&", "||"]), part(t))
        if t == BOOL:
            compared = self.type(functions=self.chance(0.1))
            names = "= <> < <= > >=".split() + ["==", "!="] * (compared in (INT, CHAR, BOOL))
            return infix(part(compared), choose(names), part(compared))
        if t == STRING and self.chance(0.3):
            return apply(atom('Printf.sprintf "%d%%%-3s|%c%04d%5b"'), *map(part, [INT, t, CHAR, INT, BOOL]))
        if t == STRING:
            return infix(part(t), "^", part(t))
        if t[0] == "list":
            return choose([lambda: infix(part(t[1]), "::", part(t)), lambda: infix(part(t), "@", part(t)),
                           lambda: apply(atom("List.init"), number(choose([-1, 0, 3, 9])), part(("->", INT, t[1])))])()
        if t == UNIT:
            return choose([lambda: apply(atom("assert"), infix(part(BOOL), "||", part(BOOL))),
                           lambda: conditional(part(BOOL), part(t))])()
        default = atom(f"~default:({show(part(t))})")
        return choose([lambda: apply(atom("Option.value"), default, part(("option", t))),
                       lambda: infix(part(("option", t)), "|>", apply(atom("Option.value"), default))])()

    def instantiate(self, scheme, known):
        if is_variable(scheme):
            return known.setdefault(scheme[0], self.type(1, functions=scheme[0] != "D"))
        return (scheme[0], *(self.instantiate(part, known) for part in scheme[1:]))

    def call(self, t, scope, depth):
        """A function applied to as many arguments as leave the wanted type: too few is fine."""
        pools = [pool for pool in (LIBRARY, LIBRARY, self.helpers, scope) if pool]
        for _ in range(40):
            name, scheme = self.random.choice(self.random.choice(pools))
            parameters = []
            while True:
                known = {}
                fits = match(scheme, t, known) and (parameters or t[0] == "->")
                if fits and (not is_variable(scheme) or self.chance(0.3)):
                    arguments = [self.expr(self.instantiate(p, known), scope, depth) for p in parameters]
                    return apply(atom(name), *arguments) if arguments else atom(name)
                if scheme[0] != "->":
                    break
                parameters.append(scheme[1])
                scheme = scheme[2]
        argument = self.type(1)
        function, value = self.expr(("->", argument, t), scope, depth), self.expr(argument, scope, depth)
        return infix(value, "|>", function) if self.chance(0.5) else infix(function, "@@", value)

    def binding(self, t, scope, depth):
        if self.chance(0.1):
            name = self.fresh()
            value = self.random.choice(["[]", "List.rev []", "fst ([], 0)"])
            uses = [(name, ("list", element)) for element in (INT, BOOL, STRING)]
            return ending_in(f"let {name} = {value} in", self.expr(t, scope + uses, depth))
        bound, clauses = [], []
        for _ in range(self.random.choice([1, 1, 1, 2])):
            other = self.type()
            head = self.pattern(other, 1 if other[0] == "*" else 2 * self.chance(0.05), bound)
            clauses.append(f"{head} = {show(self.expr(other, scope, depth))}")
        return ending_in(f"let {' and '.join(clauses)} in", self.expr(t, scope + bound, depth))

    def matching(self, t, scope, depth):
        subject = self.random.choice(scope)[1] if scope and self.chance(0.5) else self.type()
        cases = self.cases(subject, t, scope, depth)
        if self.chance(0.15):
            cases += [(f"exception {head}", body) for head, body in self.handlers(t, scope, depth)]
        return with_cases(f"match {show(self.expr(subject, scope, depth))} with", cases)

    def control(self, t, scope, depth):
        def part(inner):
            return self.expr(inner, scope, depth)
        return self.random.choice([
            lambda: conditional(part(BOOL), part(t), part(t)),
            lambda: sequence(part(UNIT), part(t)),
            lambda: atom(f"begin {show(part(t))} (* '\"' (* \"*)\" *) *) end"),
            lambda: with_cases(f"try {show(part(t))} with", self.handlers(t, scope, depth))])()

    def recursion(self, t, scope, depth):
        """Over a list, with an accumulator that is often a continuation."""
        element = self.type(1)
        state = ("->", t, t) if self.chance(0.4) else self.type(1)
        loop, other, carried, head, rest, result = (self.fresh() for _ in range(6))
        inner = scope + [(carried, state)]
        step = inner + [(head, element), (rest, ("list", element))]
        again = apply(atom(self.random.choice([loop, other])), self.expr(state, step, depth), atom(rest))
        body = with_cases("function", [
            ("[]", self.expr(t, inner, depth)),
            (f"{head} :: {rest}", ending_in(f"let {result} = {show(again)} in",
                                            self.expr(t, step + [(result, t)], depth)))])
        start = apply(atom(loop), self.expr(state, scope, depth), self.expr(("list", element), scope, depth))
        return ending_in(f"let rec {loop} {carried} = {show(body)} and {other} s l = {loop} s l in", start)

    def helper(self, name):
        """A polymorphic top-level function."""
        a, b = ("'a",), ("'b",)
        others = [("list", a), ("->", a, b), ("->", b, INT), ("tree", b), ("option", a), self.type()]
        parameters = [(self.fresh(), t) for t in [a, b] + self.random.sample(others, 2)]
        self.random.shuffle(parameters)
        t = self.random.choice([a, b, ("*", b, a), *others])
        body = self.expr(t, parameters, 3)
        for _, parameter in reversed(parameters):
            t = ("->", parameter, t)
        self.helpers.append((name, generalise(t)))
        return f"let {name} {' '.join(variable for variable, _ in parameters)} = {show(body)}"


def generate(seed, cases):
    """The phrases of a program. Its functions case0, case1, ... take unit and give printable data."""
    generator = Generator(seed)
    phrases = DECLARATIONS + [generator.helper(f"helper{i}") for i in range(3)]
    for index in range(cases):
        body = generator.expr(generator.type(functions=False), [], generator.random.choice([2, 3, 4]))
        phrases.append(f"let case{index} () = {show(body)}")
    return phrases
