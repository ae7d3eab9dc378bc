(* Rewriting a formula as a circuit of nand gates keeps its truth value. *)
type formula = Atom of int | Not of formula | And of formula * formula | Or of formula * formula
type circuit = Input of int | Nand of circuit * circuit

let rec holds v = function
  | Atom a -> v a
  | Not p -> not (holds v p)
  | And (p, q) -> holds v p && holds v q
  | Or (p, q) -> holds v p || holds v q

let rec output v = function
  | Input a -> v a
  | Nand (c, d) -> not (output v c && output v d)

let invert c = Nand (c, c)

let rec translate = function
  | Atom a -> Input a
  | Not p -> invert (translate p)
  | And (p, q) -> invert (Nand (translate p, translate q))
  | Or (p, q) -> Nand (invert (translate p), invert (translate q))

let main (v : int -> bool) p = assert (output v (translate p) = holds v p)
