(* A network of five comparators sorts any four numbers. *)
let order a b = if a <= b then (a, b) else (b, a)

let sort4 a b c d =
  let a, b = order a b in
  let c, d = order c d in
  let a, c = order a c in
  let b, d = order b d in
  let b, c = order b c in
  [ a; b; c; d ]

let rec sorted = function
  | x :: (y :: _ as rest) -> x <= y && sorted rest
  | _ -> true

let main (a : int) (b : int) (c : int) (d : int) =
  let result = sort4 a b c d in
  assert (sorted result && eq_as_multiset result [ a; b; c; d ])
