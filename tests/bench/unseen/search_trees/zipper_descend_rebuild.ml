(* After any walk with a tree zipper, climbing back to the root rebuilds the original tree. *)
type tree = Leaf | Node of tree * int * tree
type crumb = WentLeft of int * tree | WentRight of tree * int
type move = DownLeft | DownRight | Up

let plug t = function
  | WentLeft (x, r) -> Node (t, x, r)
  | WentRight (l, x) -> Node (l, x, t)

let go (focus, trail) move =
  match move, focus, trail with
  | DownLeft, Node (l, x, r), _ -> (l, WentLeft (x, r) :: trail)
  | DownRight, Node (l, x, r), _ -> (r, WentRight (l, x) :: trail)
  | Up, _, crumb :: above -> (plug focus crumb, above)
  | _ -> (focus, trail)

let rec to_root (focus, trail) =
  match trail with
  | [] -> focus
  | crumb :: above -> to_root (plug focus crumb, above)

let main t moves = assert (to_root (List.fold_left go (t, []) moves) = t)
