(* Cutting a tree off below depth d leaves a tree whose height is the smaller of d and the old height. *)
type tree = Leaf | Node of tree * int * tree

let rec height = function
  | Leaf -> 0
  | Node (l, _, r) -> 1 + max (height l) (height r)

let rec prune d = function
  | Node (l, x, r) when d > 0 -> Node (prune (d - 1) l, x, prune (d - 1) r)
  | _ -> Leaf

let main d t =
  assume (d >= 0);
  assert (height (prune d t) = min d (height t))
