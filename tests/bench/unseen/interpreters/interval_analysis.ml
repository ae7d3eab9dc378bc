(* Interval evaluation of an expression encloses its value at every input in the given range. *)
type expr = Const of int | Input | Neg of expr | Add of expr * expr | Max of expr * expr
type interval = { lo : int; hi : int }

let rec eval x = function
  | Const c -> c
  | Input -> x
  | Neg e -> - (eval x e)
  | Add (a, b) -> eval x a + eval x b
  | Max (a, b) -> max (eval x a) (eval x b)

let rec bounds range = function
  | Const c -> { lo = c; hi = c }
  | Input -> range
  | Neg e ->
    let i = bounds range e in
    { lo = - i.hi; hi = - i.lo }
  | Add (a, b) ->
    let i = bounds range a and j = bounds range b in
    { lo = i.lo + j.lo; hi = i.hi + j.hi }
  | Max (a, b) ->
    let i = bounds range a and j = bounds range b in
    { lo = max i.lo j.lo; hi = max i.hi j.hi }

let within i x = i.lo <= x && x <= i.hi

let main e range x =
  assume (within range x);
  assert (within (bounds range e) (eval x e))
