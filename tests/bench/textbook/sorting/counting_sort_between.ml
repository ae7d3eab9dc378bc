(* Counting sort returns a sorted permutation of a list whose items lie between lo and hi. *)
let count x l = List.fold_left (fun n y -> if y = x then n + 1 else n) 0 l

let rec replicate n x = if n <= 0 then [] else x :: replicate (n - 1) x

let rec counting_sort lo hi l =
  if lo > hi then [] else replicate (count lo l) lo @ counting_sort (lo + 1) hi l

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main lo hi (l : int list) =
  assume (List.for_all (fun x -> lo <= x && x <= hi) l);
  let s = counting_sort lo hi l in
  assert (sorted s);
  assert (eq_as_multiset s l)
