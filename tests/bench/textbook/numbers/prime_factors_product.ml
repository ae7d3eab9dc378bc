(* The factors found by trial division are at least 2, come in ascending order and multiply to the number. *)
let factors n =
  let rec try_from d n =
    if n = 1 then []
    else if d * d > n then [ n ]
    else if n mod d = 0 then d :: try_from d (n / d)
    else try_from (d + 1) n
  in
  try_from 2 n

let product l = List.fold_right ( * ) l 1

let rec ascending_from low = function
  | [] -> true
  | x :: rest -> low <= x && ascending_from x rest

let main (n : int) =
  assume (n >= 1);
  assert (product (factors n) = n);
  assert (ascending_from 2 (factors n))
