#!/usr/bin/env python3
"""Compares each module of frontend/library with the one that `ocaml` has.

The names must be the same, and `open` must let each hide a name of the program. A function with a
model must have OCaml's type, and give OCaml's values and exceptions on boundary arguments.
"""
import argparse
import itertools
import random
import re
import sys
import tempfile
from collections import Counter
from pathlib import Path

from toplevel import ask_ocaml, output_of

LIBRARY = Path(__file__).resolve().parents[2] / "frontend" / "library"

SMALL = ["0", "1", "(-1)", "2", "3", "(-2)", "7"]
INTEGERS = SMALL + ["62", "63", "64", "255", "256", "(-64)", "0x3FFFFFFF", "0x40000000", "max_int", "min_int"]
VALUES = {
    "int": INTEGERS,
    "bool": ["false", "true"],
    "unit": ["()"],
    "char": [f"'{text}'" for text in r"a z A Z @ [ ` { \000 \031 \032 \n \t \r \b \\ \' \034 ~ \127 \255".split()],
    "string": ['""', '"a"', '"ab"', '"aba"', '"Za z"', '"true"', '"false"', r'" \t\n\r\012a\011\000 "', r'''"'\"\\\127\255"'''],
    "exn": ["Not_found", '(Failure "a")'],
    "out_channel": ["stdout", "stderr"],
}
# For each type that is no plain data: how to make a value of a list, and how to look into one.
CONTAINERS = {
    "array": ("Array.of_list {}", "{}"),
    "Seq.t": ("List.to_seq {}", "let rec first n s = if n = 0 then [] else match s () with Seq.Nil -> []"
                                " | Seq.Cons (x, rest) -> x :: first (n - 1) rest in first 40 {}"),
    "Stack.t": ("Stack.of_seq (List.to_seq {})", "Stack.fold (fun l x -> x :: l) [] {}"),
    "Queue.t": ("Queue.of_seq (List.to_seq {})", "List.of_seq (Queue.to_seq {})"),
    "Lazy.t": ("lazy (List.hd {})", "(try Some (Lazy.force {}) with Failure _ -> None)"),
    "ref": ("ref (List.length {})", "!{}"),
    "Buffer.t": ("Buffer.of_seq (List.to_seq {})", "Buffer.contents {}"),
    "Hashtbl.t": ("let t = Hashtbl.create 1 in List.iteri (fun i k -> Hashtbl.add t k i) {}; t",
                  "List.map (Hashtbl.find_all {}) [0; 1; -1; 2]"),
    "IntSet.t": ("IntSet.of_list {}", "IntSet.elements {}"),
    "IntMap.t": ("IntMap.of_seq (List.to_seq (List.mapi (fun i k -> (k, i)) {}))", "IntMap.bindings {}"),
}
# A functor is tested on the integers.
APPLICATIONS = {"Set.Make": "IntSet", "Map.Make": "IntMap"}
PREAMBLE = [f"module {name} = {functor} (Int)" for functor, name in APPLICATIONS.items()]
NUMERALS = """ - + 0 -0 +1 --1 -+1 1_ _1 1__0 0x 0x_1 0X1f 0b102 0B11 0o8 0O17 0u 0u12 -0u1 1e3 1.0 12a 007 -_1
4611686018427387903 4611686018427387904 -4611686018427387904 -4611686018427387905 9223372036854775807
9223372036854775808 18446744073709551617 99999999999999999999 0x3FFFFFFFFFFFFFFF 0x4000000000000000
-0x4000000000000000 -0x4000000000000001 0x7FFFFFFFFFFFFFFF -0x7FFFFFFFFFFFFFFF 0x8000000000000000
0u4611686018427387904 0u9223372036854775807 0u9223372036854775808 0o777777777777777777777
0o1000000000000000000000 00000000000000000000000000001""".split() + ["", " 1", "1 ", r"1\000"]
# OCaml would try to allocate these sizes.
SIZED = {"List.init", "ListLabels.init", "String.init", "String.make", "Array.make", "Array.create",
         "Array.init", "Array.make_matrix", "Array.create_matrix", "Buffer.create", "Hashtbl.create"}
# No call of these has one outcome; tests/frontend/golden has them.
UNDETERMINED = {"Stdlib.exit", "Stdlib.read_int"}
# These take only functions that cannot raise.
UNORDERED = {f"{module}.{name}" for module in APPLICATIONS.values() for name in ("for_all", "exists", "merge", "union")}
UNORDERED.add("Hashtbl.iter")


def signature_of(module, scratch):
    """The items of the module's signature, each on one line."""
    path = scratch / "whole.ml"
    path.write_text(f"include {module}{' (Int)' if module in APPLICATIONS else ''}\n")
    text = output_of(["ocamlc", "-w", "-a", "-i", path])
    return [re.sub(r"\s+", " ", item).strip() for item in re.split(r"\n(?=\S)", text)]


def values_of(items):
    found = (re.match(r'(?:val|external) (\( \S+ \)|\S+) : (.*?)(?: = ".*)?$', item) for item in items)
    return {match[1]: match[2] for match in found if match}


def split(text, separator):
    """At the separators that are outside parentheses."""
    parts = [""]
    for piece in text.split(separator):
        is_open = parts[-1].count("(") > parts[-1].count(")")
        parts[-1:] = [parts[-1] + separator + piece] if is_open else [parts[-1], piece]
    return parts[1:]


def expanded(module, text):
    """The type without the module's own abbreviation `t`."""
    is_named = module == "Either" or f"{module}.t" in CONTAINERS
    text = re.sub(r"(?<![.\w])t\b", f"{module}.t" if is_named else module.lower(), text)
    text = re.sub(r"(?<![.\w])(elt|key)\b", "int", text)
    return re.sub(r"\b(String|Char|Int|Bool)\.t\b", lambda alias: alias[1].lower(), text)


def samples(text):
    """Boundary values of a type. Its variables stand for `int`."""
    if len(arrow := split(text, " -> ")) > 1:
        return functions(arrow[:-1], arrow[-1])
    if len(parts := split(text, " * ")) > 1:
        return [f"({', '.join(values)})" for values in itertools.product(*(samples(part)[:2] for part in parts))]
    if text.startswith("'") and " " not in text:
        return SMALL[:4]
    if text in VALUES:
        return VALUES[text]
    if text.endswith(")"):
        return samples(text[1:-1])
    argument, _, name = text.rpartition(" ")
    if name in CONTAINERS:
        element = "char" if name == "Buffer.t" else argument if name in ("array", "Seq.t") else "int"
        return [f"({CONTAINERS[name][0].format(items)})" for items in samples(f"{element} list")]
    if name in ("result", "Either.t"):
        tags = ("Ok", "Error") if name == "result" else ("Either.Left", "Either.Right")
        return [f"({tag} {value})" for tag, part in zip(tags, split(argument[1:-1], ", ")) for value in samples(part)[:2]]
    values = samples(argument)
    if name == "option":
        return ["None"] + [f"(Some {value})" for value in values[:3]]
    shapes = [[], [0], [1], [0, 1], [1, 0], [1, 1], [3, 0, 1], [1, 3, 0, 2, 1, 0, 3]]
    return ["[" + "; ".join(values[i % len(values)] for i in shape) + "]" for shape in shapes]


def shown(text, value):
    """An expression for what a value of the type holds, as plain data."""
    if text.startswith("(") and text.endswith(")") and len(split(text, " * ")) == 1:
        return shown(text[1:-1], value)
    if len(parts := split(text, " * ")) > 1:
        names = [f"p{i}" for i in range(len(parts))]
        return f"(let {', '.join(names)} = {value} in ({', '.join(map(shown, parts, names))}))"
    name = text.rpartition(" ")[2]
    return f"({CONTAINERS[name][1].format(f'({value})')})" if name in CONTAINERS else value


def functions(parameters, result):
    """Constant ones, ones that choose by their arguments, and ones that raise with them."""
    names = [f"x{i}" for i in range(len(parameters))]
    numbers = [f"Char.code {name}" if kind == "char" else name if kind == "int" or " " not in kind and kind[0] == "'" else "0"
               for name, kind in zip(names, parameters)]
    key = " - ".join(numbers)
    results = samples(result)
    first, last = results[0], results[min(len(results) - 1, 3)]
    bodies = [first, last, f"if {key} > 0 then {first} else {last}", f"raise (Stop ({key}))",
              f"if ({key}) mod 2 = 0 then {first} else raise (Stop ({key}))"]
    if results[0] == "0":
        bodies.append(key)
    return [f"(fun {' '.join(names)} -> {body})" for body in bodies]


def calls(module, name, text, most):
    """Applications of a value to all its arguments."""
    path = f"{module}.{name}"
    *parameters, result = split(text, " -> ")
    pools = []
    for parameter in parameters:
        label, _, kind = re.match(r"\??((\w+):)?(.*)", parameter).groups()
        pool = SMALL if path in SIZED and kind == "int" else samples(kind)
        if path in UNORDERED:
            pool = [value for value in pool if "raise" not in value]
        if module in ("String", "Array", "Buffer") and kind == "int" and path not in SIZED:
            pool = SMALL + ["max_int", "min_int"]
        if module == "String" and kind == "char":
            pool = ["'a'", "'z'", r"'\000'"]
        if "int_of_string" in name:
            pool = [f'"{numeral}"' for numeral in NUMERALS]
        pools.append([f"~{label}{value}" if label else value for value in pool])
    every = list(itertools.product(*pools))
    for arguments in every if len(every) <= most or len(pools) == 1 else random.Random(0).sample(every, most):
        # What a call leaves in its mutable arguments is a part of its result.
        changing = {f"m{i}": (kind, arguments[i]) for i, kind in enumerate(parameters)
                    if kind.rpartition(" ")[2] in CONTAINERS and not re.search("Seq.t$|Int(Set|Map)", kind)}
        call = shown(result, " ".join([path, *(f"m{i}" if f"m{i}" in changing else value for i, value in enumerate(arguments))]))
        if changing:
            bindings = "".join(f"let {name} = {value} in " for name, (_, value) in changing.items())
            call = f"({bindings}let r = {call} in (r, {', '.join(shown(kind, name) for name, (kind, _) in changing.items())}))"
        if path == "Fun.protect":
            # The toplevel has a way of its own to print this exception.
            call = f"(try {call} with Fun.Finally_raised (Stop n) -> raise (Stop (n + 100)))"
        if module == "Random":
            call = f"ignore ({call})"
        elif result == "out_channel":
            call = f"[{call} = stdout; {call} == stderr]"
        elif re.search("ls[lr]|asr|shift", name):
            # Only a failing run may use the result for a count that OCaml leaves unspecified.
            call = f"raise (Stop ({call}))"
        elif result == "unit" and not changing:
            call = f"({call}; flush_all (); Format.print_newline ())"
        yield path, call


def formatted(most):
    layouts = ["", "0", "-", "1", "5", "-5", "05", "-05", "0-5", "005"]
    numeric = layouts + [".0", ".", ".3", "6.3", "06.3", "-6.3", "025"]
    cases = [(f"%{sign}{layout}{letter}", value) for letter in "diuxXo" for layout in numeric
             for sign in (["", "+", " ", "+ "] if letter in "di" else [""])
             for value in ["0", "7", "(-7)", "123456", "max_int", "min_int"]]
    cases = random.Random(0).sample(cases, min(len(cases), 15 * most))
    cases += [(f"%{layout}{letter}", value) for letter, kind in zip("sSbB", ["string"] * 2 + ["bool"] * 2)
              for layout in layouts for value in VALUES[kind][::4]]
    cases += [(f"%{letter}", value) for letter in "cC" for value in VALUES["char"]]
    cases += [("%%%@%!%,@@@%%@[<v 2>@]@ @.@;<1 2>%d@", "1")]
    return [("Printf.sprintf", f'Printf.sprintf "{text}" {value}') for text, value in cases] + [
        (name, f'({name} "%5d%s%!" (raise (Stop 1)) (raise (Stop 2)))')
        for name in ("Printf.printf", "Printf.eprintf", "Printf.fprintf stdout", "Format.printf", "Format.eprintf")]


def renamed(text):
    """The type with its variables named in the order in which they occur."""
    names = {}
    return re.sub(r"'\w+", lambda variable: names.setdefault(variable[0], "'" + chr(97 + len(names))), text)


class Comparison:
    def __init__(self, options, scratch):
        self.options, self.scratch, self.tally = options, scratch, Counter()

    def evaluate(self, phrases):
        path = self.scratch / "program.ml"
        path.write_text("".join(phrase + "\n" for phrase in PREAMBLE + phrases))
        return output_of([self.options.evaluate, path]).splitlines()

    def check_hiding(self, module, items):
        """After `open`, no name of the module still has the program's meaning."""
        probes = [(f"let {name} = Mine", name) for name in values_of(items)]
        for item in items:
            if declared := re.match(r"type (?:\(.*?\) |\S*'\w+ )?(\w+)(?: [+]?= (.*))?", item):
                name, body = declared[1], declared[2] or ""
                if "'" not in item.split(" =")[0] and "+=" not in item:
                    probes.append((f"type {name} = mine", f"fun (x : {name}) -> (x : _ list)"))
                constructors = re.findall(r"(?:^|[=|] )([A-Z]\w*)(?![.\w])", body)
                probes += [(f"type with_{name} = {name} of mine", f"function {name} x -> x | _ -> assert false".replace(" x ", " (_ as x) ", 1))
                           for name in constructors if module not in ("Option", "Result", "Either", "Seq")]
                probes += [(f"type with_{label} = {{ {label} : mine }}", f"fun r -> r.{label}")
                           for label in re.findall(r"(\w+) : ", body)]
            elif declared := re.match(r"module (\w+)(?: =| :)", item):
                probes.append((f"module {declared[1]} = struct let probe = Mine end", f"{declared[1]}.probe"))
            elif declared := re.match(r"exception (\w+)", item):
                probes.append((f"exception {declared[1]} of mine", f"function {declared[1]} x -> x"))
        groups = [[probe for probe in probes if probe[0].startswith("let ")]]
        groups += [[probe] for probe in probes if not probe[0].startswith("let ")]
        for group in filter(None, groups):
            phrases = ["type mine = Mine", *(definition for definition, _ in group), f"open {module}"]
            answer = self.evaluate(phrases + [f"let helper{i} = {use}" for i, (_, use) in enumerate(group)])
            # One probe may end in an error, since the module's own name does not fit its use.
            if any("mine" in line for line in answer if "|" not in line) or not answer or (
                    len(group) > 1 and sum(line.startswith("helper") for line in answer) != len(group)):
                yield f"open {module} does not hide a name:\n" + "\n".join(line for line in answer if "mine" in line or "Error" in line)
            self.tally["names"] += len(group)

    def check_types(self, module, types):
        plain = {name: text for name, text in types.items() if ":" not in text and "format" not in text}
        answer = self.evaluate([f"let helper{i} = {module}.{name}" for i, name in enumerate(plain)])
        for (name, text), line in itertools.zip_longest(plain.items(), answer, fillvalue=""):
            self.tally["types"] += 1
            if re.sub(r"IntSet\.elt|IntMap\.key|Int(Set|Map)\.Ord\.t", "int", line.partition(" : ")[2].replace("Sys.", "")) != renamed(text):
                yield f"{module}.{name} has type {text} in ocaml, but: {line}"

    def check_values(self, cases):
        phrases = ["exception Stop of int"] + [f"let case{i} () = {call}" for i, (_, call) in enumerate(cases)]
        expected, actual = ask_ocaml(PREAMBLE + phrases, len(cases)), self.evaluate(phrases)
        if len(actual) != len(expected):
            yield "\n".join(actual[-5:]) or "evaluate gave no answer"
            return
        compared = set()
        for (name, call), theirs, ours in zip(cases, expected[len(cases):], actual[len(cases):]):
            self.tally["inconclusive" if ours == "inconclusive" else "values"] += 1
            if ours != "inconclusive":
                compared.add(name)
                if ours != theirs:
                    yield f"{call}\nocaml: {theirs}\n ours: {ours}"
        self.tally["functions"] += len(compared)
        yield from (f"no call of {name} was compared" for name in {name for name, _ in cases} - compared)

    def check_module(self, path):
        module, items = APPLICATIONS.get(path.stem, path.stem), signature_of(path.stem, self.scratch)
        types = {name: expanded(module, text) for name, text in values_of(items).items()}
        established = path.read_text().partition("(* After OCaml 4.13 *)")[0]
        definitions = re.findall(r"^(let rec|let|external) (\( \S+ \)|\S+)(.*)", established, re.M)
        ours = {name for _, name, _ in definitions if not re.fullmatch(r"_[a-z]\w*", name)}
        yield from (f"only one side has {module}.{name}" for name in sorted(ours ^ types.keys()))
        yield from self.check_hiding(module, items)
        modelled = {name: types[name] for keyword, name, rest in definitions
                    if name in types and (keyword != "external" or '"%' in rest)}
        if modelled:
            yield from self.check_types(module, modelled)
        cases = [case for name, text in modelled.items() if "format" not in text and f"{module}.{name}" not in UNDETERMINED
                 for case in calls(module, name, text, self.options.calls)]
        if module == "Printf":
            cases += formatted(self.options.calls)
        for start in range(0, len(cases), 2000):
            yield from self.check_values(cases[start:start + 2000])


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("evaluate", help="the program built from evaluate.cpp")
    parser.add_argument("--calls", type=int, default=30, help="of each function with several parameters")
    options = parser.parse_args()
    if not output_of(["ocamlc", "-version"]).startswith("4.13."):
        print("Skipped: the models are of OCaml 4.13's library, and this ocaml is another version.")
        return 0
    with tempfile.TemporaryDirectory() as scratch:
        comparison = Comparison(options, Path(scratch))
        for path in sorted(LIBRARY.glob("*.ml")):
            for message in comparison.check_module(path) if path.stem != "Prelude" else []:
                comparison.tally["disagreements"] += 1
                print(message, flush=True)
    print(dict(sorted(comparison.tally.items())))
    return 1 if comparison.tally["disagreements"] or not comparison.tally["values"] else 0


if __name__ == "__main__":
    sys.exit(main())
