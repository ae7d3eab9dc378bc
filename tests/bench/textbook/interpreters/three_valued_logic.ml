(* If three-valued evaluation decides a formula from some of its atoms, the other atoms cannot change the answer. *)
type formula =
  | Atom of int
  | Not of formula
  | And of formula * formula
  | Or of formula * formula

type verdict = Yes | No | Unknown

let rec truth v = function
  | Atom a -> v a
  | Not p -> not (truth v p)
  | And (p, q) -> truth v p && truth v q
  | Or (p, q) -> truth v p || truth v q

let negate = function Yes -> No | No -> Yes | Unknown -> Unknown

let both a b =
  match a, b with
  | No, _ | _, No -> No
  | Yes, Yes -> Yes
  | _ -> Unknown

let rec decide known = function
  | Atom a ->
    (match List.assoc_opt a known with
     | Some true -> Yes
     | Some false -> No
     | None -> Unknown)
  | Not p -> negate (decide known p)
  | And (p, q) -> both (decide known p) (decide known q)
  | Or (p, q) -> negate (both (negate (decide known p)) (negate (decide known q)))

let main p known (v : int -> bool) =
  assume (List.for_all (fun (a, b) -> v a = b) known);
  match decide known p with
  | Yes -> assert (truth v p)
  | No -> assert (not (truth v p))
  | Unknown -> ()
