(* Strand sort pulls out one ascending strand after another and merges them into a sorted permutation. *)

(* The strand that continues after last, and the items left over. *)
let rec strand last = function
  | [] -> ([], [])
  | x :: rest ->
    if x >= last then
      let taken, left = strand x rest in
      (x :: taken, left)
    else
      let taken, left = strand last rest in
      (taken, x :: left)

let rec merge a b =
  match a, b with
  | [], _ -> b
  | _, [] -> a
  | x :: a', y :: b' -> if x <= y then x :: merge a' b else y :: merge a b'

let rec strand_sort = function
  | [] -> []
  | x :: rest ->
    let taken, left = strand x rest in
    merge (x :: taken) (strand_sort left)

let rec ascending = function
  | x :: (y :: _ as rest) -> x <= y && ascending rest
  | _ -> true

let main (l : int list) =
  let result = strand_sort l in
  assert (ascending result && eq_as_multiset result l)
