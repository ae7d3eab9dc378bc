"""Random OCaml values, of the types that the toplevel prints."""
import re


def split(text, separator):
    """At the places outside all brackets."""
    parts, depth = [""], 0
    for token in re.split(rf"([(){{}}]|{re.escape(separator)})", text):
        depth += (token in ("(", "{")) - (token in (")", "}"))
        if token == separator and depth == 0:
            parts.append("")
        else:
            parts[-1] += token
    return [part.strip() for part in parts if part.strip()]


class Types:
    def __init__(self, signature):
        self.declared = {"option": (["'a"], "None | Some of 'a"), "result": (["'a", "'b"], "Ok of 'a | Error of 'b")}
        pattern = r"\b(?:type|and) (?:nonrec )?(\([^)]*\) |'\w+ )?(\w+) = (.*?)(?= (?:type|and|val|exception|module|end)\b| - :|$)"
        for parameters, name, body in re.findall(pattern, " ".join(signature.split())):
            self.declared[name] = (re.findall(r"'\w+", parameters), body)

    def value(self, random, text, depth=3):
        """Raises KeyError for a type that is not known."""
        def part(inner):
            return self.value(random, inner, depth - 1)
        if len(arrow := split(text, "->")) > 1:
            results = "; ".join(self.value(random, " -> ".join(arrow[1:]), depth) for _ in range(3))
            return f"(fun x -> [|{results}|].(Hashtbl.hash x mod 3))"
        if len(fields := split(text, "*")) > 1:
            return "(" + ", ".join(self.value(random, field, depth) for field in fields) + ")"
        if text.startswith("{"):
            fields = (field.split(" : ", 1) for field in split(text[1:-1], ";"))
            return "{" + "; ".join(f"{label} = {self.value(random, t, depth)}" for label, t in fields) + "}"
        *arguments, name = split(text, " ")
        if name.startswith("("):
            return self.value(random, name[1:-1], depth)
        if name == "list":
            length = random.choice([0, 1, 1, 2, 3, 4]) if depth > 0 else 0
            return "[" + "; ".join(part(" ".join(arguments)) for _ in range(length)) + "]"
        if name == "array":
            return f"(Array.of_list {self.value(random, ' '.join([*arguments, 'list']), depth)})"
        if name == "int" or name.startswith("'"):
            return f"({random.choice([-7, -2, -1, 0, 0, 0, 1, 1, 1, 2, 2, 3, 5, 12])})"
        simple = {"bool": ["true", "false"], "unit": ["()"], "char": ["'a'", "'b'", "'z'", "'Z'", "'0'", "' '", "'('"],
                  "string": ['""', '"a"', '"b"', '"ab"', '"ba"', '"aab"', '"12"', '"b a "']}
        if name in simple:
            return random.choice(simple[name])
        parameters, body = self.declared[name]
        given = split(arguments[0][1:-1], ",") if len(parameters) > 1 else [" ".join(arguments)]
        body = re.sub(r"'\w+", lambda variable: f"({given[parameters.index(variable[0])]})", body)
        if not re.match(r"[A-Z]\w*(?![\w.])", body):
            return self.value(random, body, depth)
        cases = split(body, "|")
        constructor, _, fields = (random.choice(cases) if depth > 0 else min(cases, key=len)).partition(" of ")
        return f"({constructor} {part(fields)})" if fields else constructor

    def measures(self):
        """The module `Tree`, for the last recursive type."""
        for name, (parameters, body) in reversed(self.declared.items()):
            own = " ".join([*parameters[:1], name])
            cases = [(case[0], split(case[2], "*")) for case in (one.partition(" of ") for one in split(body, "|"))]
            if any(own in fields for _, fields in cases):
                break
        else:
            return ""
        arms = {"size": [], "height": [], "to_list": []}
        for constructor, fields in cases:
            names = [f"x{i}" for i in range(len(fields))]
            head = constructor + (f" ({', '.join(names)})" if names else "")
            below = [x for x, field in zip(names, fields) if field == own]
            arms["size"].append(f"{head} -> " + " + ".join([str(min(1, len(below))), *(f"size {x}" for x in below)]))
            arms["height"].append(f"{head} -> List.fold_left max 0 [{'; '.join(f'1 + height {x}' for x in below)}]")
            items = (f"to_list {x}" if x in below else f"[{x}]" for x in names)
            arms["to_list"].append(f"{head} -> " + " @ ".join([*items, "[]"]))
        # Each stands alone, since a tree with fields of several types has no `to_list`.
        return "module Tree = struct end;;\n" + "".join(
            f"module Tree = struct include Tree let rec {function} = function {' | '.join(cases)} end;;\n"
            for function, cases in arms.items())
