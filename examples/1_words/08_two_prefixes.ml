(* Both results are prefixes of l, and either may be the longer. No single pattern says that; a
   conjunction of two does. *)
let rec cut_twice m n l =
  match l with
  | [] -> ([], [])
  | x :: rest ->
    let (a, b) = cut_twice (m - 1) (n - 1) rest in
    ((if m > 0 then x :: a else []), (if n > 0 then x :: b else []))

let rec is_prefix p l =
  match p, l with
  | [], _ -> true
  | x :: p', y :: l' -> x = y && is_prefix p' l'
  | _ :: _, [] -> false

let main m n l =
  let (a, b) = cut_twice m n l in
  assert (is_prefix a l && is_prefix b l)
