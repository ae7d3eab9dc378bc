(* The greedy subsequence test is transitive. *)
let rec subsequence xs ys =
  match xs, ys with
  | [], _ -> true
  | _, [] -> false
  | x :: xs', y :: ys' -> if x = y then subsequence xs' ys' else subsequence xs ys'

let main (xs : int list) (ys : int list) (zs : int list) =
  assume (subsequence xs ys && subsequence ys zs);
  assert (subsequence xs zs)
