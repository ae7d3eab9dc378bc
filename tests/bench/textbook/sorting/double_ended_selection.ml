(* Selection sort that takes out the least and the greatest item in each round returns a sorted permutation. *)

(* The least item, the others, and the greatest item, given lo <= hi. *)
let rec extremes lo middle hi = function
  | [] -> (lo, middle, hi)
  | x :: rest when x < lo -> extremes x (lo :: middle) hi rest
  | x :: rest when x > hi -> extremes lo (hi :: middle) x rest
  | x :: rest -> extremes lo (x :: middle) hi rest

let rec sort = function
  | a :: b :: rest ->
    let lo, middle, hi = extremes (min a b) [] (max a b) rest in
    (lo :: sort middle) @ [ hi ]
  | short -> short

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (l : int list) =
  let s = sort l in
  assert (sorted s);
  assert (eq_as_multiset s l)
