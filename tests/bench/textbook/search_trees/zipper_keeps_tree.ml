(* After any moves of a tree zipper, climbing back to the root gives the original tree. *)
type tree = Leaf | Node of tree * int * tree
type crumb = Went_left of int * tree | Went_right of tree * int
type move = Left | Right | Up

let plug t = function
  | Went_left (x, r) -> Node (t, x, r)
  | Went_right (l, x) -> Node (l, x, t)

(* A move that is not possible does nothing. *)
let go (focus, path) move =
  match move, focus, path with
  | Left, Node (l, x, r), _ -> (l, Went_left (x, r) :: path)
  | Right, Node (l, x, r), _ -> (r, Went_right (l, x) :: path)
  | Up, _, crumb :: above -> (plug focus crumb, above)
  | _ -> (focus, path)

let to_tree (focus, path) = List.fold_left plug focus path

let main t moves = assert (to_tree (List.fold_left go (t, []) moves) = t)
