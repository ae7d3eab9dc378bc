(* An invariant need not give the result exactly. Here it is enough that it is a prefix. *)
let rec common a b =
  match a, b with
  | x :: a', y :: b' when x = y -> x :: common a' b'
  | _ -> []

let rec is_prefix p l =
  match p, l with
  | [], _ -> true
  | x :: p', y :: l' -> x = y && is_prefix p' l'
  | _ :: _, [] -> false

let main a b =
  let p = common a b in
  assert (is_prefix p a && is_prefix p b)
