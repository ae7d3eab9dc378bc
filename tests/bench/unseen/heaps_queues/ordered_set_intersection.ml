(* The intersection of two sets kept as increasing lists is increasing and has just the common members. *)
let rec increasing = function
  | a :: (b :: _ as rest) -> a < b && increasing rest
  | _ -> true

let rec inter xs ys =
  match xs, ys with
  | [], _ | _, [] -> []
  | x :: xs', y :: ys' ->
    if x = y then x :: inter xs' ys' else if x < y then inter xs' ys else inter xs ys'

let main a b (x : int) =
  assume (increasing a && increasing b);
  let both = inter a b in
  assert (increasing both);
  assert (List.mem x both = (List.mem x a && List.mem x b))
