(* Counting sort returns a sorted permutation of a list of marks between 0 and a given top mark. *)

let rec range lo hi = if lo > hi then [] else lo :: range (lo + 1) hi

let rec count x = function
  | [] -> 0
  | y :: rest -> (if x = y then 1 else 0) + count x rest

let rec repeat x n = if n = 0 then [] else x :: repeat x (n - 1)

let counting_sort top marks =
  range 0 top |> List.map (fun m -> repeat m (count m marks)) |> List.concat

let rec sorted = function
  | x :: (y :: _ as rest) -> x <= y && sorted rest
  | _ -> true

let main (top : int) (marks : int list) =
  assume (List.for_all (fun m -> 0 <= m && m <= top) marks);
  let s = counting_sort top marks in
  assert (sorted s);
  assert (eq_as_multiset s marks)
