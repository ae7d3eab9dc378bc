(* The factors found by trial division are at least 2 and multiply to the number. *)
let factors n =
  let rec from d n =
    if n = 1 then []
    else if d * d > n then [ n ]
    else if n mod d = 0 then d :: from d (n / d)
    else from (d + 1) n
  in
  from 2 n

let product = List.fold_left ( * ) 1

let main n =
  assume (n >= 1);
  let fs = factors n in
  assert (List.for_all (fun f -> f >= 2) fs);
  assert (product fs = n)
