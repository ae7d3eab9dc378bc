"""Seeded programs of modules, signatures, `open` and `include`, in which a few names hide each other.

Every definition has a number of its own, so a case's value shows what its names resolve to. The
generator only guesses at what is in scope, and `ocaml` says which of its phrases are right. So the
test does not depend on a second model of OCaml's rules.
"""
import random
import re

from toplevel import accepted

NAMES = {
    "value": ["a", "b", "zero", "one", "max_int", "assume", "take", "_sort"],
    "module": ["A", "B", "C", "Int", "List"],
    "signature": ["S", "T"],
    "exception": ["E", "Exit", "K"],
    "type": ["t", "u"],
}
STANDARD = {
    "Int": {("value", name): None for name in ("zero", "one", "max_int")},
    "List": {},
}
STANDARD["Stdlib"] = {("value", "max_int"): None, ("exception", "Exit"): None,
                      **{("module", name): names for name, names in STANDARD.items()}}


class Generator:
    """A scope maps a kind and a name to the contents of a module or signature, or a type's form."""

    def __init__(self, seed):
        self.random = random.Random(seed)
        self.count = 0

    def chance(self, probability):
        return self.random.random() < probability

    def number(self):
        self.count += 1
        return self.count

    def paths(self, scope, kind, depth=3):
        for (other, name), contents in scope.items():
            if other == kind:
                yield name, contents
            if other == "module" and depth > 0:
                yield from ((f"{name}.{path}", inner) for path, inner in self.paths(contents, kind, depth - 1))

    def pick(self, scope, kind):
        """A path and what it stands for. Short paths are likelier, as they pass more layers."""
        found = list(self.paths(scope, kind))
        if not found:
            return self.random.choice(NAMES[kind]), {}
        return self.random.choices(found, [3 ** -path.count(".") for path, _ in found])[0]

    def observation(self, scope, depth=2):
        """An integer expression that depends on how names resolve."""
        form = self.random.choice(["value"] * 3 + ["exception", "type", "type"] + ["open", "module"] * (depth > 0))
        if form == "value":
            return self.pick(scope, "value")[0]
        if form == "exception":
            return f"(try raise {self.pick(scope, form)[0]} with {self.pick(scope, form)[0]} -> 1 | _ -> 0)"
        if form == "type":
            path = self.pick(scope, form)[0]
            prefix, name = path[:-1], path[-1]
            return self.random.choice([
                f"{prefix}of_{name} ({prefix}some_{name} : {path})", f"({prefix}some_{name} :> int)",
                f"compare {prefix}K {prefix}L", f"compare ({prefix}K : {path}) L",
                f"(match {prefix}some_{name} with {prefix}K -> 1 | _ -> 0)",
                f"{prefix}some_{name}.{prefix}p", f"compare {{ {prefix}p = 0; q = 1 }} {{ {prefix}p = 1; q = 0 }}"])
        if form == "open":
            path, names = self.pick(scope, "module")
            inner = self.observation({**scope, **names}, depth - 1)
            return self.random.choice([f"{path}.({inner})", f"(let open {path} in {inner})"])
        name, (text, names) = self.random.choice(NAMES["module"]), self.module(scope, 0)
        return f"(let module {name} = {text} in {self.observation({**scope, ('module', name): names}, depth - 1)})"

    def type_definition(self, name):
        """The type, a value of it, and a function that tells the definition by its number."""
        number = self.number()
        form, value = self.random.choice([
            ("int", str(number)), ("K | L", "K"), ("L | K", "L"),
            ("{ p : int; q : int }", f"{{ p = {number}; q = 0 }}"), ("{ q : int; p : int }", "{ p = 0; q = 1 }")])
        return (f"type {name} = {form} let some_{name} : {name} = {value} let of_{name} (_ : {name}) = {number}", form)

    def item(self, scope, defined, depth):
        """Its text, the names that it shows, and those that it exports."""
        kind = self.random.choices(["value", "module", "signature", "exception", "type", "open", "include"],
                                   [5, 5 * (depth > 0), 1.5, 1.5, 2, 2, 2])[0]
        if kind in ("open", "include"):
            text, names = self.module(scope, depth - 1)
            return f"{kind} {text}", names, names if kind == "include" else {}
        name = self.random.choice(NAMES[kind])
        if kind != "value" and (kind, name) in defined:
            return self.item(scope, defined, depth)
        contents = None
        if kind == "value":
            text = f"let {name} = {self.pick(scope, kind)[0] if self.chance(0.2) else self.number()}"
        elif kind == "module":
            body, contents = self.module(scope, depth - 1)
            text = f"module {name} = {body}"
        elif kind == "signature":
            body, contents = self.signature(scope, self.pick(scope, "module")[1])
            text = f"module type {name} = {body}"
        elif kind == "exception":
            text = f"exception {name}" + (f" = {self.pick(scope, kind)[0]}" if self.chance(0.3) else "")
        else:
            text, contents = self.type_definition(name)
        return text, {(kind, name): contents}, {(kind, name): contents}

    def module(self, scope, depth):
        if depth < 0 or self.chance(0.3):
            text, names = self.pick(scope, "module")
        else:
            items, names, inner = [], {}, scope
            for _ in range(self.random.randint(2, 5)):
                item, shown, exported = self.item(inner, names, depth)
                items.append(item)
                inner, names = {**inner, **shown}, {**names, **exported}
            text = f"struct {' '.join(items)} end"
        if self.chance(0.4):
            signature, names = self.signature(scope, names)
            text = f"({text} : {signature})"
        return text, names

    def signature(self, scope, names):
        """One that a module with these names is likely to match, and the names that it leaves."""
        for path, wanted in self.paths(scope, "signature"):
            if wanted and wanted.keys() <= names.keys() and self.chance(0.7):
                return path, wanted
        for path, wanted in self.paths(scope, "module"):
            # With an abstract type, this is one of the signatures that mlverify refuses.
            if wanted.keys() <= names.keys() and not any(self.paths(wanted, "type", 9)) and self.chance(0.03):
                if "Stdlib" not in path and ("module", "List") not in wanted:
                    return f"module type of {path}", wanted
        items, kept, constraints = [], {}, ""
        for (kind, name), contents in names.items():
            if self.chance(0.3) or kind == "signature":
                continue
            if kind == "module":
                text, contents = self.signature(scope, contents)
                items.append(f"module {name} : {text}")
            elif kind == "type":
                shown = self.random.choice(["", f" = {contents}", f" = private {contents}"]) if contents else ""
                items.append(f"type {name}{shown} val some_{name} : {name} val of_{name} : {name} -> int")
                if not shown and contents == "int" and self.chance(0.6):
                    constraints += f" with type {name} {self.random.choice(['=', ':='])} int"
                contents = contents if shown and "private" not in shown else None
            else:
                items.append(f"val {name} : int" if kind == "value" else f"exception {name}")
            kept[kind, name] = contents
            if self.chance(0.15):
                items[-1] = f"include sig {items[-1]} end"
        return f"sig {' '.join(items)} end{constraints}", kept


def generate(seed):
    """The phrases of a program, and how many functions case0, case1, ... of unit it has."""
    generator = Generator(seed)
    scope = {**STANDARD["Stdlib"], ("module", "Stdlib"): STANDARD["Stdlib"]}
    phrases = []
    for _ in range(3):
        drafts = [generator.item(scope, {}, 2) for _ in range(5)]
        phrases = accepted(phrases + [text for text, _, _ in drafts])
        for text, shown, _ in drafts:
            scope = {**scope, **shown} if text in phrases else scope
        phrases += [f"let case () = 0 + {generator.observation(scope)}" for _ in range(20)]
    phrases = accepted(phrases)
    numbers = iter(range(len(phrases)))
    phrases = [re.sub(r"^let case", lambda start: f"{start[0]}{next(numbers)}", phrase) for phrase in phrases]
    return phrases, next(numbers)
