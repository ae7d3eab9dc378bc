(* However a zipper moves about in a tree, zipping it up again gives the same tree. *)
type tree = Leaf | Node of tree * int * tree
type crumb = Went_left of int * tree | Went_right of tree * int
type move = Left | Right | Up

let go (focus, trail) move =
  match move, focus, trail with
  | Left, Node (l, k, r), _ -> (l, Went_left (k, r) :: trail)
  | Right, Node (l, k, r), _ -> (r, Went_right (l, k) :: trail)
  | Up, _, Went_left (k, r) :: above -> (Node (focus, k, r), above)
  | Up, _, Went_right (l, k) :: above -> (Node (l, k, focus), above)
  | _ -> (focus, trail)

let rec zip_up focus = function
  | [] -> focus
  | Went_left (k, r) :: above -> zip_up (Node (focus, k, r)) above
  | Went_right (l, k) :: above -> zip_up (Node (l, k, focus)) above

let main t moves =
  let focus, trail = List.fold_left go (t, []) moves in
  assert (zip_up focus trail = t)
