(* Mirroring a tree reverses its inorder listing, and mirroring twice gives the tree back. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let rec mirror = function
  | Leaf -> Leaf
  | Node (l, x, r) -> Node (mirror r, x, mirror l)

let rec inorder = function
  | Leaf -> []
  | Node (l, x, r) -> inorder l @ [ x ] @ inorder r

let main (t : int tree) =
  assert (inorder (mirror t) = List.rev (inorder t));
  assert (mirror (mirror t) = t)
