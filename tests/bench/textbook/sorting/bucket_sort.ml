(* Sorting marks into buckets of ten, each kept in order, and joining the buckets gives a sorted permutation. *)
let rec insert x = function
  | y :: ys when y < x -> y :: insert x ys
  | ys -> x :: ys

(* Puts x into bucket number i, making empty buckets on the way if need be. *)
let rec put i x buckets =
  let first, others = match buckets with [] -> ([], []) | b :: bs -> (b, bs) in
  if i = 0 then insert x first :: others else first :: put (i - 1) x others

let bucket_sort marks =
  marks |> List.fold_left (fun buckets m -> put (m / 10) m buckets) [] |> List.concat

let rec is_sorted = function
  | [] -> true
  | x :: xs -> List.for_all (fun y -> x <= y) xs && is_sorted xs

let main marks =
  assume (List.for_all (fun m -> m >= 0) marks);
  let result = bucket_sort marks in
  assert (is_sorted result);
  assert (eq_as_multiset result marks)
