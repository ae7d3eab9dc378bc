(* Filtering the merge of two sorted lists is the same as merging the filtered lists. *)
let rec sorted = function
  | [] | [_] -> true
  | a :: b :: rest -> a <= b && sorted (b :: rest)

let rec merge xs ys =
  match xs, ys with
  | [], rest | rest, [] -> rest
  | x :: xs', y :: ys' -> if x <= y then x :: merge xs' ys else y :: merge xs ys'

let main (p : int -> bool) (xs : int list) (ys : int list) =
  assume (sorted xs && sorted ys);
  assert (List.filter p (merge xs ys) = merge (List.filter p xs) (List.filter p ys))

let[@lemma] head_of_filter p (x : int) l =
  assume (sorted (x :: l));
  assert (sorted (x :: List.filter p l))
