(* Wherever a zipper has been moved, closing it gives back the original tree. *)
type tree = Leaf | Node of tree * int * tree
type crumb = WentLeft of int * tree | WentRight of tree * int
type move = Left | Right | Up

let plug t = function
  | WentLeft (x, r) -> Node (t, x, r)
  | WentRight (l, x) -> Node (l, x, t)

(* An impossible move leaves the zipper where it is. *)
let go (focus, path) move =
  match move, focus, path with
  | Left, Node (l, x, r), _ -> (l, WentLeft (x, r) :: path)
  | Right, Node (l, x, r), _ -> (r, WentRight (l, x) :: path)
  | Up, _, crumb :: above -> (plug focus crumb, above)
  | _ -> (focus, path)

let close (focus, path) = List.fold_left plug focus path

let main t moves = assert (close (List.fold_left go (t, []) moves) = t)
