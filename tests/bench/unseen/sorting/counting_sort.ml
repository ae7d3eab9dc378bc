(* Counting sort of numbers below a bound returns a sorted permutation of them. *)
let occurrences v = List.fold_left (fun n x -> if x = v then n + 1 else n) 0

let rec replicate n v = if n = 0 then [] else v :: replicate (n - 1) v

let counting_sort bound l =
  let rec from v = if v >= bound then [] else replicate (occurrences v l) v @ from (v + 1) in
  from 0

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main bound l =
  assume (List.for_all (fun x -> 0 <= x && x < bound) l);
  let s = counting_sort bound l in
  assert (sorted s && eq_as_multiset s l)
