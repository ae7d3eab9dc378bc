(* A formula translated to a circuit of NAND gates computes the same truth value. *)
type formula =
  | Var of int
  | Not of formula
  | And of formula * formula
  | Or of formula * formula
  | Implies of formula * formula

type circuit = Wire of int | Nand of circuit * circuit

let rec truth v = function
  | Var i -> v i
  | Not p -> not (truth v p)
  | And (p, q) -> truth v p && truth v q
  | Or (p, q) -> truth v p || truth v q
  | Implies (p, q) -> not (truth v p) || truth v q

let rec signal v = function
  | Wire i -> v i
  | Nand (a, b) -> not (signal v a && signal v b)

let invert c = Nand (c, c)

let rec translate = function
  | Var i -> Wire i
  | Not p -> invert (translate p)
  | And (p, q) -> invert (Nand (translate p, translate q))
  | Or (p, q) -> Nand (invert (translate p), invert (translate q))
  | Implies (p, q) -> Nand (translate p, invert (translate q))

let main (v : int -> bool) p = assert (signal v (translate p) = truth v p)
