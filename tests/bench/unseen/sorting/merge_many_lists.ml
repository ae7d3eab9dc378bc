(* Merging sorted lists in pairs, round after round, gives one sorted list of the total length. *)
let rec merge xs ys =
  match xs, ys with
  | [], l | l, [] -> l
  | x :: xs', y :: ys' -> if x <= y then x :: merge xs' ys else y :: merge xs ys'

let rec merge_round = function
  | a :: b :: rest -> merge a b :: merge_round rest
  | short -> short

let rec merge_all = function
  | [] -> []
  | [ l ] -> l
  | lists -> merge_all (merge_round lists)

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (lists : int list list) =
  assume (List.for_all sorted lists);
  let result = merge_all lists in
  assert (sorted result);
  assert (List.length result = List.length (List.concat lists))
