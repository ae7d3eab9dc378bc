(* Every integer can be written with the digits -1, 0 and 1 in base 3, and flipping the digits negates it. *)
type trit = Minus | Zero | Plus

let weight = function Minus -> -1 | Zero -> 0 | Plus -> 1
let flip = function Minus -> Plus | Zero -> Zero | Plus -> Minus

(* The least significant digit comes first. *)
let rec of_int n =
  if n = 0 then []
  else
    match ((n mod 3) + 3) mod 3 with
    | 0 -> Zero :: of_int (n / 3)
    | 1 -> Plus :: of_int ((n - 1) / 3)
    | _ -> Minus :: of_int ((n + 1) / 3)

let to_int trits = List.fold_right (fun t higher -> weight t + 3 * higher) trits 0

let main n =
  let trits = of_int n in
  assert (to_int trits = n);
  assert (to_int (List.map flip trits) = -n)
