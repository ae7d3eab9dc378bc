(* Bracket abstraction removes its variable from a combinator term, keeps the others, and less than triples the leaves. *)
type term = S | K | I | Var of string | App of term * term

let rec occurs x = function
  | S | K | I -> false
  | Var y -> x = y
  | App (f, a) -> occurs x f || occurs x a

let rec abstract x t =
  if not (occurs x t) then App (K, t)
  else
    match t with
    | App (f, a) -> App (App (S, abstract x f), abstract x a)
    | _ -> I

let rec leaves = function
  | App (f, a) -> leaves f + leaves a
  | _ -> 1

let main x y t =
  let u = abstract x t in
  assert (occurs y u = (y <> x && occurs y t));
  assert (leaves u < 3 * leaves t)
