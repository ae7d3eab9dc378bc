(* A left fold can be had from a right fold, either by building up a function or by reversing the list. *)
let rec foldr f xs z =
  match xs with
  | [] -> z
  | x :: rest -> f x (foldr f rest z)

let foldl_by_closures f z xs = foldr (fun x k acc -> k (f acc x)) xs (fun acc -> acc) z

let foldl_by_reversal f z xs = foldr (fun x acc -> f acc x) (List.rev xs) z

let main (f : int -> int -> int) z xs =
  assert (foldl_by_closures f z xs = List.fold_left f z xs);
  assert (foldl_by_reversal f z xs = List.fold_left f z xs)
