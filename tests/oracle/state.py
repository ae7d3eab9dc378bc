"""Programs with cells, loops and mutable structures, in which each case gives one integer.

Nearly every expression has an effect, so the order of evaluation shows in the result. Cells are
passed around, captured and stored, so that several names are often the same cell.
"""
import random
import re

DECLARATIONS = [
    "exception Stop of int",
    "type counter = { mutable hits : int; step : int; mutable last : int }",
    "module Ints = Set.Make (Int)",
    "module Table = Map.Make (struct type t = int let compare a b = compare b a end)",
    "let mix a b = (3 * a + b) mod 1009",
    "let digest l = List.fold_left mix 1 l",
    "let exchange a b = let old = !a in a := !b + 1; b := old; !a",
    "let rec rotate n a b = if n <= 0 then !a else (a := mix !a !b; rotate (n - 1) b a)",
    "let spend r = decr r; if !r mod 3 = 0 then raise (Stop !r); !r",
    "let ticker r = fun () -> incr r; !r",
    "let fresh_pair x = let r = ref x in (r, r, ref x)",
    "let weigh ?(scale = 2) ~left ~right rest = mix (scale * left) (right - rest)",
    "let peek { hits; _ } () = hits",
]

# A capital stands for any expression of a sort, and a capital with a quote for a new name of it.
# I: int, B: bool, U: unit, R: int ref, C: counter, A: int array, F: unit -> int, S: stack, Q: queue,
# H: hash table, Z: lazy int, L: int ref list, E: set, M: map, V: variant.
FORMS = {
    "I": """!R ; !R ; !R ; C.hits ; C.last ; C.step ; (I + I) ; (I - I) ; (mix I I) ; (U; I) ; (U; I) ; (U; I) ; (F ())
        ; (if B then I else I) ; A.(I mod 3) ; (digest (Array.to_list A)) ; (exchange R R) ; (rotate 3 R R) ; (spend R)
        ; (try I with Stop I' -> I) ; (try I with Invalid_argument _ | Not_found | Stack.Empty | Queue.Empty -> I)
        ; (match (I, I) with (0, I') -> I | _ -> I) ; (match C with { hits = 0; last = I'; _ } | { hits = I'; _ } -> I)
        ; (let R' = R in I) ; (let R' = R in I) ; (let C' = C in I) ; (let A' = A in I) ; (let F' = F in I)
        ; (let (R', R'', _) = fresh_pair I in I) ; (let g = peek C in U; g ()) ; (digest [I; I])
        ; (weigh ~right:I ~left:I I) ; (weigh ~scale:I I ~left:I ~right:I) ; (let g = weigh ~right:I in U; g ~left:I I)
        ; (Array.fold_left (fun I' I'' -> I) 0 A) ; (compare A A) ; (match A with [| I' |] | [| _; I'; _ |] -> I | _ -> I)
        ; (Stack.pop S) ; (Queue.pop Q) ; (Hashtbl.find H (I mod 2)) ; (Stack.fold mix 0 S) ; (Queue.fold mix 0 Q)
        ; (Hashtbl.fold (fun k v sum -> if k = 0 then v + sum else sum - 2 * v) H I)
        ; (digest (List.sort compare (Hashtbl.fold (fun k v all -> k :: v :: all) H [])))
        ; (digest (Ints.elements E)) ; (Table.fold (fun k v sum -> mix sum (k + v)) M 0) ; (Table.find 1 M)
        ; (match V with `Up -> I | `By I' -> I | _ -> I) ; (compare V V)""",
    "B": "(I < I) ; (I < I) ; (B && B) ; (B || B) ; (R == R) ; (R = R) ; (C == C) ; (C < C) ; (A = A) ; (Ints.mem I E)",
    "U": """(R := I) ; (R := I) ; (incr R) ; (C.hits <- I) ; (C.last <- I) ; (A.(I mod 3) <- I) ; (if B then U) ; (U; U)
        ; (for I' = I mod 2 to I mod 4 do U done) ; (for I' = 2 downto I mod 3 do U done)
        ; (let left = ref 3 in while decr left; !left > 0 && B do U done) ; (try U with Stop _ -> U)
        ; (Array.iter (fun I' -> U) A) ; (List.iter (fun I' -> U) [1; 2]) ; (Array.blit A 0 A 1 1) ; (Array.sort compare A)
        ; (Stack.push I S) ; (Queue.add I Q) ; (Hashtbl.add H (I mod 2) I) ; (Hashtbl.remove H 0) ; (Hashtbl.replace H 1 I)""",
    "R": "(ref I) ; { contents = I }",
    "C": "{ hits = I; step = I; last = I } ; { C with step = I } ; { C with last = I }",
    "A": "[| I; I; I |] ; (Array.init 3 (fun I' -> I)) ; (Array.copy A) ; (Array.map (fun I' -> I) A) ; (Array.make 1 I)",
    "F": "(ticker R) ; (fun () -> I)",
    "E": "(Ints.of_list [I; I; 1]) ; (Ints.add I E) ; (Ints.diff E E) ; (Ints.union E E)",
    "M": "(Table.singleton 1 I) ; (Table.add I I M) ; (Table.map (fun I' -> I) M)",
    "V": "(if B then `Up else `By I) ; (if B then `Down else `Times I)",
}
# These put cells where no analysis can tell them apart.
ALIASING = {
    "I": "(Lazy.force Z) ; (Lazy.force Z) ; (digest (List.map ( ! ) L)) ; (Array.make_matrix 2 2 I).(1).(0)",
    "R": "(if B then R else R) ; (List.nth L 1)",
    "A": "(if B then A else A)",
    "F": "(if B then F else F)",
    "L": "[R; R]",
}
# Beside a stored function, a local exception is outside the subset.
NO_ALIASING = {"I": "(let exception Done of int in try U; (if B then raise (Done I)); I with Done I' -> I)"}
LEAVES = {"I": ["0", "1", "2", "5"], "B": ["true", "false"], "U": ["()"], "E": ["Ints.empty"], "M": ["Table.empty"],
          "V": ["`Up"], "L": ["[r; s]"], "Z": ["(lazy 3)"]}
START = {"R": {"r": "ref 1", "s": "ref 4"}, "C": {"c": "{ hits = 0; step = 1; last = 2 }"}, "A": {"a": "[| 3; 1; 2 |]"},
         "F": {"f": "ticker r"}, "S": {"stack": "Stack.create ()"}, "Q": {"queue": "Queue.create ()"},
         "H": {"table": "Hashtbl.create 1"}}
SUMMARY = "digest [!r; !s; c.hits; c.last; a.(0); a.(2); Stack.length stack; Queue.length queue; Hashtbl.length table]"


class Generator:
    def __init__(self, seed):
        self.random, self.count = random.Random(seed), 0
        self.has_aliasing = seed % 3 == 0

    def forms(self, sort):
        texts = [FORMS.get(sort, ""), (ALIASING if self.has_aliasing else NO_ALIASING).get(sort, "")]
        return [form.strip() for text in texts for form in text.replace("\n", " ").split(" ; ") if form.strip()]

    def expression(self, sort, scope, depth):
        known, forms = scope.get(sort, []), self.forms(sort)
        if depth <= 0 or not forms or (known and self.random.random() < (0.15 if sort == "I" else 0.7)):
            return self.random.choice(known + LEAVES.get(sort, []))
        return self.filled(self.random.choice(forms), scope, depth - 1)

    def filled(self, form, scope, depth):
        """A new name is in scope in the expression after the next `->`, `in` or `do`."""
        names, inner, text = {}, scope, ""
        for piece in re.split(r"((?<![\w.`])[A-Z]'*(?!\w)|->| in | do )", form):
            if re.fullmatch(r"[A-Z]'+", piece):
                self.count += 1
                piece = names.setdefault(piece, f"v{self.count}")
            elif re.fullmatch(r"[A-Z]", piece):
                piece = self.expression(piece, inner, depth)
                if inner is not scope:
                    names, inner = {}, scope
            elif piece in ("->", " in ", " do "):
                inner = {**inner, **{key[0]: inner.get(key[0], []) + [name] for key, name in names.items()}}
            text += piece
        return text

    def case(self, index):
        """Half of the cases keep their cells at the top level."""
        start = [f"let {name} = {value}" for values in START.values() for name, value in values.items()]
        scope = {sort: list(values) for sort, values in START.items()}
        if self.has_aliasing:
            start.append(f"let z = lazy {self.expression('I', scope, 2)}")
            scope["Z"] = ["z"]
        body = f"let result = try {self.expression('I', scope, 4)} with Stop n -> n in mix result ({SUMMARY})"
        body = f"(try {self.expression('U', scope, 3)} with _ -> ()); {body}"
        if index % 2 == 0:
            return start + [f"let case{index} () = {body}"]
        return [f"let case{index} () = {' in '.join(start)} in {body}"]


def generate(seed, cases):
    generator = Generator(seed)
    return DECLARATIONS + [phrase for index in range(cases) for phrase in generator.case(index)]
