(* For strictly increasing lists, one pass over both decides whether the first is a subset of the second. *)
let rec increasing = function
  | a :: (b :: _ as rest) -> a < b && increasing rest
  | _ -> true

let rec included xs ys =
  match xs, ys with
  | [], _ -> true
  | _, [] -> false
  | x :: xs', y :: ys' -> if x = y then included xs' ys' else x > y && included xs ys'

let main (xs : int list) (ys : int list) =
  assume (increasing xs && increasing ys);
  assert (included xs ys = List.for_all (fun x -> List.mem x ys) xs)
