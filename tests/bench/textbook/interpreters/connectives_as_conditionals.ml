(* Rewriting every connective as an if-then-else does not change the truth value of a formula. *)
type formula =
  | Atom of int
  | Not of formula
  | And of formula * formula
  | Or of formula * formula
  | Implies of formula * formula

type test = Yes | No | Ask of int | If of test * test * test

let rec holds world = function
  | Atom a -> world a
  | Not f -> not (holds world f)
  | And (f, g) -> holds world f && holds world g
  | Or (f, g) -> holds world f || holds world g
  | Implies (f, g) -> (not (holds world f)) || holds world g

let rec decide world = function
  | Yes -> true
  | No -> false
  | Ask a -> world a
  | If (c, t, e) -> if decide world c then decide world t else decide world e

let rec desugar = function
  | Atom a -> Ask a
  | Not f -> If (desugar f, No, Yes)
  | And (f, g) -> If (desugar f, desugar g, No)
  | Or (f, g) -> If (desugar f, Yes, desugar g)
  | Implies (f, g) -> If (desugar f, desugar g, Yes)

let main (world : int -> bool) (f : formula) = assert (decide world (desugar f) = holds world f)
