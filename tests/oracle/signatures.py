"""The types that generated programs use, and the library functions that they call.

A type is a tuple of a name and its arguments. Arrows and pairs are named "->" and "*".
"""
import re

INT, BOOL, CHAR, STRING, UNIT, SHAPE, POINT = (
    (name,) for name in "int bool char string unit shape point".split())

DECLARATIONS = [
    "type 'a tree = Node of 'a tree * 'a * 'a tree | Leaf",
    "type shape = Box of int * bool | Dot | Ring of int | Gap",
    "type point = { x : int; tags : char list; on : bool }",
    "exception Stop of int",
    "let ( +? ) a b = 2 * a - b",
    "let ( **! ) a b = a - 3 * b",
]

CONSTRUCTORS = {
    "tree": lambda t: [("Leaf", []), ("Node", [t, t[1], t])],
    "shape": lambda t: [("Dot", []), ("Gap", []), ("Ring", [INT]), ("Box", [INT, BOOL])],
    "option": lambda t: [("None", []), ("Some", [t[1]])],
    "result": lambda t: [("Ok", [t[1]]), ("Error", [t[2]])],
}
FIELDS = [("x", INT), ("tags", ("list", CHAR)), ("on", BOOL)]

# A, B and C are any types; D is a type with no function in it.
LIBRARY_TEXT = """
fst : A * B -> A | snd : A * B -> B | ignore : A -> unit | Fun.id : A -> A | not : bool -> bool
min max : D -> D -> D | compare : D -> D -> int | abs succ pred lnot Int.neg : int -> int
Fun.const : A -> B -> A | Fun.flip : (A -> B -> C) -> B -> A -> C
(+) (-) Int.rem Int.compare : int -> int -> int | (&&) (||) : bool -> bool -> bool
(=) (<) (>=) : D -> D -> bool | (|>) : A -> (A -> B) -> B | (@@) : (A -> B) -> A -> B
string_of_int : int -> string | int_of_string String.length : string -> int
int_of_string_opt : string -> int option | string_of_bool : bool -> string
Char.code : char -> int | Char.chr char_of_int : int -> char | Char.compare : char -> char -> int
Char.uppercase_ascii Char.lowercase_ascii : char -> char | Char.escaped : char -> string
String.get : string -> int -> char | String.sub : string -> int -> int -> string
String.concat : string -> string list -> string | String.split_on_char : char -> string -> string list
String.trim String.capitalize_ascii String.uppercase_ascii String.uncapitalize_ascii : string -> string
String.index String.rindex : string -> char -> int | String.contains : string -> char -> bool
String.map : (char -> char) -> string -> string | String.compare : string -> string -> int
String.fold_right : (char -> A -> A) -> string -> A -> A | String.exists : (char -> bool) -> string -> bool
List.length : A list -> int | List.hd : A list -> A | List.tl List.rev : A list -> A list
List.nth : A list -> int -> A | List.nth_opt : A list -> int -> A option | List.cons : A -> A list -> A list
List.append List.rev_append : A list -> A list -> A list | List.concat List.flatten : A list list -> A list
List.compare_lengths : A list -> B list -> int | List.compare_length_with : A list -> int -> int
List.equal : (A -> A -> bool) -> A list -> A list -> bool
List.compare : (A -> A -> int) -> A list -> A list -> int
List.iter : (A -> unit) -> A list -> unit | List.iteri : (int -> A -> unit) -> A list -> unit
List.map List.rev_map : (A -> B) -> A list -> B list | List.mapi : (int -> A -> B) -> A list -> B list
List.filter_map : (A -> B option) -> A list -> B list | List.concat_map : (A -> B list) -> A list -> B list
List.fold_left : (A -> B -> A) -> A -> B list -> A | List.fold_right : (A -> B -> B) -> A list -> B -> B
List.fold_left_map : (A -> B -> A * C) -> A -> B list -> A * C list
List.iter2 : (A -> B -> unit) -> A list -> B list -> unit
List.map2 List.rev_map2 : (A -> B -> C) -> A list -> B list -> C list
List.fold_left2 : (A -> B -> C -> A) -> A -> B list -> C list -> A
List.fold_right2 : (A -> B -> C -> C) -> A list -> B list -> C -> C
List.for_all List.exists : (A -> bool) -> A list -> bool | List.mem : D -> D list -> bool
List.for_all2 List.exists2 : (A -> B -> bool) -> A list -> B list -> bool
List.find : (A -> bool) -> A list -> A | List.find_opt : (A -> bool) -> A list -> A option
List.find_map : (A -> B option) -> A list -> B option
List.filter List.find_all : (A -> bool) -> A list -> A list
List.filteri : (int -> A -> bool) -> A list -> A list
List.partition : (A -> bool) -> A list -> A list * A list
List.assoc : D -> (D * A) list -> A | List.assoc_opt : D -> (D * A) list -> A option
List.mem_assoc : D -> (D * A) list -> bool | List.remove_assoc : D -> (D * A) list -> (D * A) list
List.split : (A * B) list -> A list * B list | List.combine : A list -> B list -> (A * B) list
List.sort List.stable_sort List.sort_uniq : (A -> A -> int) -> A list -> A list
List.merge : (A -> A -> int) -> A list -> A list -> A list
Option.get : A option -> A | Option.bind : A option -> (A -> B option) -> B option
Option.map : (A -> B) -> A option -> B option | Option.join : A option option -> A option
Option.is_some Option.is_none : A option -> bool | Option.to_list : A option -> A list
Option.compare : (A -> A -> int) -> A option -> A option -> int
Result.get_ok : A int result -> A | Result.map : (A -> B) -> A int result -> B int result
"""


def parse_type(tokens):
    """Consumes a type from the front of the tokens."""
    parts = [[]]
    while tokens and tokens[0] not in (")", "->"):
        token, stack = tokens.pop(0), parts[-1]
        if token == "*":
            parts.append([])
        elif token == "(":
            stack.append(parse_type(tokens))
            tokens.pop(0)
        elif token in ("list", "option", "result"):
            stack[:] = [(token, *stack)]
        else:
            stack.append((token,))
    left = parts[0][0] if len(parts) == 1 else ("*", *(part[0] for part in parts))
    if tokens[:1] != ["->"]:
        return left
    tokens.pop(0)
    return ("->", left, parse_type(tokens))


def parse_library():
    for entry in re.split(r"\n| \| ", LIBRARY_TEXT.strip()):
        names, text = entry.split(" : ")
        for name in names.split():
            yield name, parse_type(re.findall(r"->|\w+|[()*]", text))


LIBRARY = list(parse_library())


def is_variable(t):
    return t[0] in ("A", "B", "C", "D")


def has_function(t):
    """Rigid variables count, as they might stand for functions."""
    return t[0] == "->" or t[0].startswith("'") or any(has_function(part) for part in t[1:])


def match(scheme, t, known):
    if is_variable(scheme):
        return known.setdefault(scheme[0], t) == t and not (scheme[0] == "D" and has_function(t))
    return (scheme[0] == t[0] and len(scheme) == len(t)
            and all(match(s, part, known) for s, part in zip(scheme[1:], t[1:])))
