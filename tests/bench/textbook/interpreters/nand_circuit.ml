(* A formula rebuilt from NAND gates alone computes the same truth value. *)
type formula =
  | Atom of int
  | Not of formula
  | And of formula * formula
  | Or of formula * formula
  | Implies of formula * formula

type circuit = Wire of int | Nand of circuit * circuit

let rec holds v = function
  | Atom i -> v i
  | Not p -> not (holds v p)
  | And (p, q) -> holds v p && holds v q
  | Or (p, q) -> holds v p || holds v q
  | Implies (p, q) -> if holds v p then holds v q else true

let rec signal v = function
  | Wire i -> v i
  | Nand (a, b) -> not (signal v a && signal v b)

let invert c = Nand (c, c)

let rec build = function
  | Atom i -> Wire i
  | Not p -> invert (build p)
  | And (p, q) -> invert (Nand (build p, build q))
  | Or (p, q) -> Nand (invert (build p), invert (build q))
  | Implies (p, q) -> Nand (build p, invert (build q))

let main (v : int -> bool) p = assert (signal v (build p) = holds v p)
