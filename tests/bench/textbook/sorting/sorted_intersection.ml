(* Walking along two strictly increasing lists together finds exactly their common items, in order. *)

let rec intersect xs ys =
  match xs, ys with
  | [], _ | _, [] -> []
  | x :: xs', y :: ys' ->
    if x < y then intersect xs' ys
    else if y < x then intersect xs ys'
    else x :: intersect xs' ys'

let rec increasing = function
  | x :: (y :: _ as rest) -> x < y && increasing rest
  | _ -> true

let main (xs : int list) (ys : int list) =
  assume (increasing xs && increasing ys);
  assert (intersect xs ys = List.filter (fun x -> List.mem x ys) xs)
