(* The prefixes that two lists share are exactly the prefixes of their longest common prefix. *)
let rec common xs ys =
  match xs, ys with
  | x :: xs', y :: ys' when x = y -> x :: common xs' ys'
  | _ -> []

let rec is_prefix ps l =
  match ps, l with
  | [], _ -> true
  | _, [] -> false
  | p :: ps', x :: rest -> p = x && is_prefix ps' rest

let main (xs : int list) (ys : int list) (ps : int list) =
  assert (is_prefix ps (common xs ys) = (is_prefix ps xs && is_prefix ps ys))
