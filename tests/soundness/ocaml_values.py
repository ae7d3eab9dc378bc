"""Random OCaml values, as text, for the types in what `ocamlc -i` prints."""

import re


class Unsupported(Exception):
    pass


def split(text, separator):
    """Splits at the separators that stand outside brackets."""
    parts, depth, start = [], 0, 0
    for at, character in enumerate(text):
        depth += (character in "({") - (character in ")}")
        if depth == 0 and text.startswith(separator, at):
            parts.append(text[start:at].strip())
            start = at + len(separator)
    return parts + [text[start:].strip()]


class Values:
    def __init__(self, interface, chance):
        self.chance = chance
        self.items = re.split(r" (?=(?:val|type|and|exception|module) )", " ".join(interface.split()))
        self.types = {"option": (["'a"], "None | Some of 'a")}
        for item in self.items:
            if declared := re.fullmatch(r"(?:type|and) (.*?)(\w+) = (.*)", item):
                self.types[declared[2]] = (re.findall(r"'\w+", declared[1]), declared[3])

    def call(self, name, size):
        signatures = [item for item in self.items if item.startswith(f"val {name} : ")]
        if not signatures:
            raise Unsupported(name)
        parameters = split(signatures[-1].partition(" : ")[2], "->")[:-1]
        return " ".join([name] + [self.value(parameter, size) for parameter in parameters])

    def value(self, type_, size):
        if len(parts := split(type_, "->")) > 1:
            choices = "; ".join(self.value(" -> ".join(parts[1:]), size) for _ in range(3))
            return f"(fun x -> [| {choices} |].(Hashtbl.hash x mod 3))"
        if len(parts := split(type_, "*")) > 1:
            return "(" + ", ".join(self.value(part, size) for part in parts) + ")"
        *before, name = split(type_, " ")
        if name.startswith("("):
            return self.value(name[1:-1], size)
        if name == "int" or name.startswith("'"):
            return f"({self.chance.randint(-1 - size // 2, 1 + size)})"
        if name == "bool":
            return self.chance.choice(["false", "true"])
        if name == "unit":
            return "()"
        argument = " ".join(before)
        if name == "list":
            items = (self.value(argument, size - 1) for _ in range(self.chance.randint(0, max(size, 0))))
            return "[" + "; ".join(items) + "]"
        if name not in self.types:
            raise Unsupported(name)
        parameters, body = self.types[name]
        arguments = dict(zip(parameters, split(argument[1:-1], ",") if len(parameters) > 1 else [argument]))
        return self.declared(re.sub(r"'\w+", lambda m: f"({arguments[m[0]]})", body), size)

    def declared(self, body, size):
        if size < -20:
            raise Unsupported(body)
        if body.startswith("{"):
            fields = [field.partition(" : ") for field in split(body[1:-1], ";") if field]
            return "{" + "; ".join(f"{name} = {self.value(of, size)}" for name, _, of in fields) + "}"
        if not body[0].isupper():
            return self.value(body, size)
        cases = split(body, "|")
        name, _, fields = (self.chance.choice(cases) if size > 0 else min(cases, key=len)).partition(" of ")
        return f"({name} {self.value(fields, size - 1)})" if fields else name
