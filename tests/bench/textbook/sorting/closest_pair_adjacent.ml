(* In a sorted list, no two items are closer together than the closest pair of neighbours. *)
let rec is_sorted = function
  | a :: (b :: _ as rest) -> a <= b && is_sorted rest
  | _ -> true

let rec smallest_gap = function
  | [] | [ _ ] -> invalid_arg "smallest_gap"
  | [ a; b ] -> b - a
  | a :: (b :: _ as rest) -> min (b - a) (smallest_gap rest)

let rec all_pairs p = function
  | [] -> true
  | x :: rest -> List.for_all (p x) rest && all_pairs p rest

let main (l : int list) =
  assume (is_sorted l && List.length l >= 2);
  let gap = smallest_gap l in
  assert (all_pairs (fun x y -> abs (x - y) >= gap) l)
