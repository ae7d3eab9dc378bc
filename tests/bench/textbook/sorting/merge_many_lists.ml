(* Merging any number of sorted lists, one after another, gives a sorted list of all their items. *)
let rec merge xs ys =
  match xs, ys with
  | [], l | l, [] -> l
  | x :: xs', y :: ys' -> if x <= y then x :: merge xs' ys else y :: merge xs ys'

let merge_all lists = List.fold_left merge [] lists

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (lists : int list list) =
  assume (List.for_all sorted lists);
  let result = merge_all lists in
  assert (sorted result);
  assert (eq_as_multiset result (List.concat lists))
