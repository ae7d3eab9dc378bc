(* Alternating compare-and-swap on the even and odd pairs until nothing moves gives a sorted permutation. *)
let rec even_phase = function
  | a :: b :: rest -> min a b :: max a b :: even_phase rest
  | short -> short

let odd_phase = function
  | [] -> []
  | first :: rest -> first :: even_phase rest

let rec brick_sort l =
  let once = even_phase l in
  let twice = odd_phase once in
  if once = l && twice = l then l else brick_sort twice

let rec non_decreasing = function
  | a :: (b :: _ as rest) -> a <= b && non_decreasing rest
  | _ -> true

let main (l : int list) =
  let s = brick_sort l in
  assert (non_decreasing s && eq_as_multiset s l)
