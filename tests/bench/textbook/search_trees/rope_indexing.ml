(* Looking up a position in a rope, guided by the stored weights, agrees with the flattened list. *)
type rope = Piece of int list | Join of rope * int * rope (* the length of the left part *)

let rec flatten = function
  | Piece items -> items
  | Join (l, _, r) -> flatten l @ flatten r

let rec weights_correct = function
  | Piece _ -> true
  | Join (l, w, r) -> w = List.length (flatten l) && weights_correct l && weights_correct r

let rec get rope i =
  match rope with
  | Piece items -> List.nth_opt items i
  | Join (l, w, r) -> if i < w then get l i else get r (i - w)

let main rope i =
  assume (weights_correct rope && i >= 0);
  assert (get rope i = List.nth_opt (flatten rope) i)
