(* With map and filter written as folds, filtering after mapping is mapping after filtering by the composite. *)
let map f xs = List.fold_right (fun x acc -> f x :: acc) xs []

let filter p xs = List.fold_right (fun x acc -> if p x then x :: acc else acc) xs []

let compose f g x = f (g x)

let main (f : int -> int) (p : int -> bool) xs =
  assert (filter p (map f xs) = map f (filter (compose p f) xs))
